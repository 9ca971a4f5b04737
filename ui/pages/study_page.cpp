#include "ui/pages/study_page.hpp"

#include "core/present/records/records_answer.hpp"
#include "core/study/models/study_models.hpp"
#include "core/study/records_fit.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/story_window.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/theme.hpp"
#include <QDate>
#include <QPushButton>

namespace sojourn::ui {

StudyPage::StudyPage(Workspace& workspace, Analysis analysis, const QString& activity)
    : AnalysisPage(
          workspace,
          [analysis = std::move(analysis)](const Study& source, const Progress& progress) {
              return withFindings(analysis(source, progress), source, progress.silent());
          },
          activity),
      making_(workspace.jobs(), tr("Making the model")) {}

QPushButton* StudyPage::addOpenAsModel(const QString& help, const MakeModel& make, const QString& page) {
    return controls().addButton(
        tr("Open as a model"), help + ' ' + tr("It opens in a new window, and this study stays as it is."), [=, this] {
            making_.start(
                [make, source = study()](const Progress& progress) { return apartFromStudy(make(source, progress)); },
                [this, page](const Project& model) { Q_EMIT workspace().projectRequested(model, page); },
                workspace().failureNotice());
        });
}

QPushButton* StudyPage::addUpdateModel(const MakeModel& make) {
    const auto adopt = [this](const Project& fitted) {
        if (fitted.sections.get<RecordsSettings>() != document().settings<RecordsSettings>()) {
            return; // The records have changed meanwhile, and the model is still marked as old.
        }
        bool adopted = false;
        document().edit(tr("Update the model"), [&](Project& own) { adopted = adoptFitted(own, fitted); });
        if (adopted) {
            Q_EMIT workspace().pageRequested("predict");
        } else {
            Q_EMIT workspace().noticeRequested(
                tr("The model has other states than this fit, so it was left as it is. Use Open as a model instead."),
                Workspace::Tone::Trouble);
        }
    };
    return controls().addButton(
        tr("Update the model"), tr("Replaces this project's model and its parameters by the fit."), [=, this] {
            making_.start([make, source = study()](const Progress& progress) { return make(source, progress); }, adopt,
                          workspace().failureNotice());
        });
}

QPushButton* StudyPage::addNextStep(const QString& text, const QString& page) {
    QPushButton* button = controls().addButton(text, {}, [this, page] { Q_EMIT workspace().pageRequested(page); });
    button->setFont(scaledFont(button->font(), 1, true));
    return button;
}

StoryWindow& StudyPage::storyWindow() {
    if (story_ == nullptr) {
        story_ = new StoryWindow(workspace(), this);
    }
    return *story_;
}

void StudyPage::openAsset(const std::string& id) {
    storyWindow().showAsset(id);
}

QWidget* StudyPage::addToday(const QString& label) {
    const auto set = [this](const QString& date) {
        if (!date.isEmpty()) {
            dayOfDate(utf8(date));
        }
        document().editSettings<RankingSettings>(
            tr("Change the date"), [&](RankingSettings& settings) { settings.date = utf8(date); }, "date");
    };
    auto* date = new TextField(12);
    date->setPlaceholderText(tr("latest record"));
    date->setToolTip(tr("The day that counts as now, with the year first, as in 2031-04-25."));
    date->onEdit = [set](const QString& text) { set(text.trimmed()); };
    const auto show = [this, date] { date->showText(qs(document().settings<RankingSettings>().date)); };
    connect(&document(), &Document::changed, date, show);
    show();
    auto* today = new QPushButton(tr("Today"));
    connect(today, &QPushButton::clicked, this, [set] { set(QDate::currentDate().toString(Qt::ISODate)); });
    return controls().addLabelled(label, date, today);
}

} // namespace sojourn::ui
