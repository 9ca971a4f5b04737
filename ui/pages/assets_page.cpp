#include "core/fit/project_fits.hpp"
#include "core/present/ranking_answer.hpp"
#include "core/records/inspections.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/wear_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/labels.hpp"

#include <QDate>
#include <QDir>
#include <QPushButton>

namespace sojourn::ui {
namespace {

class AssetsPage : public WearPage {
    Q_DECLARE_TR_FUNCTIONS(AssetsPage)
public:
    explicit AssetsPage(Workspace& workspace)
        : WearPage(workspace, assetsAnswer, tr("Ranking")), exporting_(workspace.jobs(), tr("Exporting")),
          reading_(workspace.jobs(), tr("Reading")) {
        within_ = timeField(&RankingSettings::within, "within");
        interval_ = timeField(&RankingSettings::interval, "interval");
        since_ = new NumberField({.least = 0}, {}, [this](std::optional<double> time) {
            change([&](RankingSettings& settings) { settings.since = time.value_or(0); }, "since");
        });
        date_ = new TextField(12);
        date_->setPlaceholderText(tr("latest record"));
        date_->setToolTip(tr("The day that counts as now, with the year first, as in 2031-04-25."));
        date_->onEdit = [this](const QString& text) { setDate(text.trimmed()); };
        auto* today = new QPushButton(tr("Today"));
        connect(today, &QPushButton::clicked, this, [this] { setDate(QDate::currentDate().toString(Qt::ISODate)); });
        law_ = new Choice([this](int index) {
            document().editSettings<LawSettings>(tr("Change the law"), [&](LawSettings& settings) {
                settings.law = index == 0 ? std::nullopt : std::optional(allLaws.at(index - 1));
            });
        });
        always_ = {controls().addLabelled(tr("Failing within"), within_, units_.emplace_back(new Label)),
                   controls().addLabelled(tr("Inspect every"), interval_, units_.emplace_back(new Label)),
                   controls().addLabelled(tr("Law"), law_)};
        dated_ = controls().addLabelled(tr("As of"), date_, today);
        undated_ = controls().addLabelled(tr("Time since inspection"), since_, units_.emplace_back(new Label));
        always_.push_back(addButton(tr("Export to Excel…"), {}, [this] { exportList(tr("Workbooks"), "xlsx"); }));
        always_.push_back(addButton(tr("Export CSV…"), {}, [this] { exportList(tr("CSV files"), "csv"); }));
    }

protected:
    void showSettings() override {
        const auto& settings = document().settings<RankingSettings>();
        within_->showNumber(settings.within);
        interval_->showNumber(settings.interval);
        since_->showNumber(settings.since);
        date_->showText(qs(settings.date));
        QStringList laws{tr("The best fit")};
        for (const Law law : allLaws) {
            laws.push_back(qs(lawTitle(law)));
        }
        const std::optional<Law> law = document().settings<LawSettings>().law;
        law_->showChoices(laws, law ? static_cast<int>(*law) + 1 : 0);
        for (QWidget* control : always_) {
            control->setVisible(hasInspections(project()));
        }
        const auto showClock = [this](const Histories* histories) {
            dated_->setVisible(histories != nullptr && !histories->dayAtZero.empty());
            undated_->setVisible(histories != nullptr && histories->dayAtZero.empty());
            for (Label* unit : units_) {
                unit->setText(histories != nullptr ? qs(plural(histories->unit)) : QString());
            }
        };
        reading_.follow(
            [snapshot = project()](const Progress& progress) { return rememberedHistories(snapshot, progress); },
            [=](const std::shared_ptr<const Histories>& histories) { showClock(histories.get()); },
            [=](const Error&) { showClock(nullptr); });
    }

private:
    void change(const std::function<void(RankingSettings&)>& edit, const QString& mergeKey) {
        document().editSettings<RankingSettings>(tr("Change the ranking"), edit, mergeKey);
    }

    void setDate(const QString& date) {
        if (!date.isEmpty()) {
            dayOfDate(utf8(date));
        }
        change([&](RankingSettings& settings) { settings.date = utf8(date); }, "date");
    }

    NumberField* timeField(std::optional<double> RankingSettings::*time, const QString& key) {
        return new NumberField({.least = 0, .aboveLeast = true}, tr("auto"), [=, this](std::optional<double> value) {
            change([&](RankingSettings& settings) { settings.*time = value; }, key);
        });
    }

    void exportList(const QString& kind, const QString& suffix) {
        askFileToSave(this, tr("Export the list"), tr("Which assets first"), kind, suffix, [this](const QString& path) {
            const auto write = [snapshot = project(), path](const Progress& progress) {
                saveRanking(rankAssets(snapshot, progress), pathOf(path));
                return path;
            };
            const auto tell = [this](const QString& written) {
                Q_EMIT workspace().noticeRequested(tr("The list is in %1.").arg(QDir::toNativeSeparators(written)),
                                                   Workspace::Tone::News);
            };
            exporting_.start(write, tell, workspace().failureNotice());
        });
    }

    Job exporting_;
    Job reading_;
    NumberField* within_;
    NumberField* interval_;
    NumberField* since_;
    TextField* date_;
    Choice* law_;
    std::vector<QWidget*> always_;
    QWidget* dated_;
    QWidget* undated_;
    std::vector<Label*> units_;
};

} // namespace

Page* makeAssetsPage(Workspace& workspace) {
    return new AssetsPage(workspace);
}

} // namespace sojourn::ui
