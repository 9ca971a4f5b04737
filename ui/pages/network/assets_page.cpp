#include "core/present/network/ranking_answer.hpp"
#include "core/records/histories/inspections.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/fit/law_choice.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/labels.hpp"

#include "ui/pages/study_page.hpp"
#include <QPushButton>

namespace sojourn::ui {
namespace {

class AssetsPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(AssetsPage)
public:
    explicit AssetsPage(Workspace& workspace)
        : StudyPage(workspace, rankingAnswer, tr("Ranking")), exporting_(workspace.jobs(), tr("Exporting")),
          reading_(workspace.jobs(), tr("Reading")) {
        const auto time = [this](std::optional<double> RankingSettings::*member) {
            return times_.emplace_back(settings_.number(member, NumberField::positive(), tr("auto")));
        };
        always_ = {controls().addLabelled(tr("Failing within"), time(&RankingSettings::within),
                                          units_.emplace_back(new Label)),
                   controls().addLabelled(tr("Inspect every"), time(&RankingSettings::interval),
                                          units_.emplace_back(new Label)),
                   controls().addLabelled(tr("Law"), makeLawChoice(document()))};
        always_.push_back(addSearch());
        byRisk_ = settings_.flag(tr("Rank by risk"), &RankingSettings::byRisk);
        byRisk_->setToolTip(tr("The chance of failing times the consequence."));
        controls().addWidget(byRisk_);
        dated_ = addToday(tr("As of"));
        undated_ = controls().addLabelled(tr("Time since inspection"),
                                          times_.emplace_back(settings_.number(&RankingSettings::since, {.least = 0})),
                                          units_.emplace_back(new Label));
        always_.push_back(
            controls().addButton(tr("Export to Excel…"), {}, [this] { exportList(tr("Workbooks"), "xlsx"); }));
        always_.push_back(controls().addButton(tr("Export CSV…"), {}, [this] { exportList(tr("CSV files"), "csv"); }));
    }

protected:
    void showSettings() override {
        const RecordChoices& choices = document().settings<RecordsSettings>().choices;
        byRisk_->setVisible(!choices.size.empty() || !choices.consequence.empty());
        for (QWidget* control : always_) {
            control->setVisible(hasInspections(project()));
        }
        const auto showClock = [this](const Histories* histories) {
            dated_->setVisible(histories != nullptr && !histories->dayAtZero.empty());
            undated_->setVisible(histories != nullptr && histories->dayAtZero.empty());
            for (NumberField* field : times_) {
                field->setQuantity({Quantity::Kind::Time, histories != nullptr ? histories->unit : TimeUnit::Year});
            }
            for (Label* unit : units_) {
                unit->setText(histories != nullptr ? qs(plural(histories->unit)) : QString());
            }
        };
        reading_.follow([snapshot = study()](const Progress& progress) { return snapshot.assets(progress)->histories; },
                        [=](const std::shared_ptr<const Histories>& histories) { showClock(histories.get()); },
                        [=](const Error&) { showClock(nullptr); });
    }

private:
    void exportList(const QString& kind, const QString& suffix) {
        askFileToSave(this, tr("Export the list"), tr("Which assets first"), kind, suffix, [this](const QString& path) {
            const auto write = [snapshot = study(), path](const Progress& progress) {
                saveRanking(*snapshot.ranking(progress), pathOf(path));
                return path;
            };
            exporting_.start(write, workspace().writtenNotice(tr("The list is in %1.")), workspace().failureNotice());
        });
    }

    SettingsFields<RankingSettings> settings_{document(), tr("Change the ranking")};
    Job exporting_;
    Job reading_;
    QCheckBox* byRisk_;

    std::vector<QWidget*> always_;
    QWidget* dated_;
    QWidget* undated_;
    std::vector<Label*> units_;
    std::vector<NumberField*> times_;
};

} // namespace

Page* makeAssetsPage(Workspace& workspace) {
    return new AssetsPage(workspace);
}

} // namespace sojourn::ui
