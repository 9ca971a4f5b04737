#include "ui/pages/network/programme_lists.hpp"

#include "core/present/network/programme_list.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/programme_settings.hpp"
#include "core/study/planning.hpp"
#include "ui/document/job.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/story_window.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/flow_layout.hpp"
#include "ui/widgets/item_list.hpp"
#include "ui/widgets/labels.hpp"
#include <QPushButton>
#include <cmath>

namespace sojourn::ui {

namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(FleetPage)
};

/// One asset's jobs, and the buttons that change them.
class Pinning : public QObject {
public:
    Pinning(StoryWindow& story, Workspace& workspace)
        : QObject(&story), story_(story), workspace_(workspace), job_(workspace.jobs(), Words::tr("Planning")) {
        FlowLayout& controls = story.controls();
        jobs_->setObjectName("jobs");
        jobs_->setWordWrap(false);
        controls.addWidget(jobs_);
        controls.addLabelled(Words::tr("Work"), work_);
        controls.addLabelled(Words::tr("In year"), year_);
        controls.addButton(Words::tr("Pin"),
                           Words::tr("Decides this work for this year. The rest is planned round it."), [this] {
                               decide(true, {{story_.asset(), year_->currentIndex() + 1, utf8(work_->currentText())}});
                           });
        controls.addButton(Words::tr("Bar the year"), Words::tr("No work on this asset in this year."), [this] {
            decide(false, {{story_.asset(), year_->currentIndex() + 1, "none"}});
        });
        controls.addButton(Words::tr("Bar all years"), {}, [this] { decide(true, {{story_.asset(), 0, "none"}}); });
        controls.addButton(Words::tr("Release"), Words::tr("Leaves this asset to the programme again."),
                           [this] { decide(true, {}); });
        story.onRefresh = [this] { follow(); };
    }

private:
    void decide(bool afresh, const std::vector<Commitment>& more) {
        workspace_.document().editSettings<ProgrammeSettings>(
            Words::tr("Decide on a job"), [&](ProgrammeSettings& settings) {
                std::erase_if(settings.commitments, [&](const Commitment& one) {
                    return one.asset == story_.asset() && (afresh || one.year == more.front().year);
                });
                settings.commitments.insert(settings.commitments.end(), more.begin(), more.end());
            });
    }

    void follow() {
        const Study study = workspace_.studyOf(workspace_.document().project());
        job_.follow([study](const Progress& progress) { return programmeOf(study, progress); },
                    [this](const std::shared_ptr<const Programme>& programme) { show(*programme); },
                    [this](const Error& error) { jobs_->setText(qs(error.problems().front().what)); });
    }

    void show(const Programme& programme) {
        QStringList treatments;
        for (const PricedTreatment& treatment : programme.costs->prices().treatments) {
            treatments.push_back(qs(treatment.name));
        }
        QStringList years;
        for (int year = 0; year < std::ssize(programme.budgets); ++year) {
            years.push_back(QString::number(yearLabel(programme, year)));
        }
        QStringList own;
        PlannedJob first{0, 0};
        for (const Programme::Job& job : programme.jobs) {
            if (programme.costs->assets().histories->assets[job.asset] == story_.asset()) {
                first = own.isEmpty() ? job.what : first;
                own.push_back((job.decided ? Words::tr("%1 in %2 (pinned)") : Words::tr("%1 in %2"))
                                  .arg(treatments[job.what.treatment], years[job.what.year]));
            }
        }
        jobs_->setText(own.isEmpty() ? Words::tr("No job is planned.") : own.join(", ") + '.');
        work_->showChoices(treatments, first.treatment);
        year_->showChoices(years, first.year);
    }

    StoryWindow& story_;
    Workspace& workspace_;
    Job job_;
    Label* jobs_ = new Label({}, &Theme::ink, 1, true);
    Choice* work_ = new Choice([](int) {});
    Choice* year_ = new Choice([](int) {});
};

} // namespace

ListDescription commitmentList(const std::vector<std::string>& treatments) {
    const ItemList<Commitment> list(&ProgrammeSettings::commitments);
    const auto setYear = [](const Project&, Commitment& commitment, const std::string& text) {
        const double year = text.empty() || text == "all" ? 0 : numberInCell(text);
        if (year != std::floor(year) || year < 0 || year > ProgrammeSettings::mostYears) {
            throw Error({}, "That is no year of the programme.", "Count its years from 1, or write all.");
        }
        commitment.year = static_cast<int>(year);
    };
    const auto names = [treatments](const Project&) {
        std::vector<std::string> all = treatments;
        all.emplace_back("none");
        return all;
    };
    return list.describe(Words::tr("decided work"),
                         {list.text(Words::tr("Asset"), &Commitment::asset),
                          list.column(
                              Words::tr("Year, from 1"),
                              [](const Project&, const Commitment& commitment) {
                                  return commitment.year == 0 ? "all" : std::to_string(commitment.year);
                              },
                              setYear),
                          list.text(Words::tr("Treatment, or none"), &Commitment::treatment, names)});
}

ListDescription yearlyBudgetList() {
    const auto budgetsOf = [](const Project& project) {
        const auto& settings = project.sections.get<ProgrammeSettings>();
        std::vector<double> budgets = settings.budgets;
        budgets.resize(std::clamp(settings.years, 1, ProgrammeSettings::mostYears),
                       project.sections.get<FleetSettings>().budget.value_or(budgets.empty() ? 0 : budgets.back()));
        return budgets;
    };
    const auto set = [=](Project& project, std::size_t row, const std::string& typed) {
        std::vector<double> budgets = budgetsOf(project);
        budgets.at(row) =
            typed.empty()
                ? 0
                : numberInCell(typed, {Quantity::Kind::Money, TimeUnit::Year, project.calendar, project.currency});
        project.sections.edit<ProgrammeSettings>([&](ProgrammeSettings& settings) { settings.budgets = budgets; });
    };
    return {.name = Words::tr("budgets by year"),
            .count = [=](const Project& project) { return budgetsOf(project).size(); },
            .columns = {{Words::tr("Year"), [](const Project&, std::size_t row) { return std::to_string(row + 1); }},
                        {Words::tr("Budget"),
                         [=](const Project& project, std::size_t row) {
                             return row < budgetsOf(project).size() ? formatForEditing(budgetsOf(project)[row]) : "";
                         },
                         set}}};
}

void addPinning(StoryWindow& story, Workspace& workspace) {
    new Pinning(story, workspace); // The story owns it.
}

} // namespace sojourn::ui
