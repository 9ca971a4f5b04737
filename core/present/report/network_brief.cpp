#include "core/answer/figures.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/fit/back_test_answer.hpp"
#include "core/present/fit/law_answer.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/network/programme_answer.hpp"
#include "core/present/network/programme_list.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/present/records/records_answer.hpp"
#include "core/present/report/brief.hpp"
#include "core/present/report/study_inputs.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/study/planning.hpp"
#include <algorithm>
#include <fmt/core.h>
#include <numeric>

namespace sojourn {

namespace {

constexpr std::size_t mostListed = 25;

/// The mean over the years of the jobs, each with its treatment's weight, and of the failures with theirs.
double meanAYear(const NetworkCourse& course, std::span<const double> ofJobs, double ofFailure) {
    double sum = 0;
    for (const NetworkCourse::Year& year : course.years) {
        sum += std::inner_product(ofJobs.begin(), ofJobs.end(), year.jobs.begin(), ofFailure * year.grades.back());
    }
    return sum / static_cast<double>(course.years.size());
}

/// The present practice is not known year by year, so the programme stands beside the two usual ones.
Table programmeBeside(const Programme& programme, const Project& project) {
    Table table{"The programme beside other practices", {"Figure", "Doing nothing", "Worst first", "Recommended"}};
    const auto years = static_cast<double>(programme.budgets.size());
    const auto add = [&](std::string label, const auto& cell) {
        table.rows.push_back(
            {std::move(label), cell(programme.doNothing), cell(programme.worstFirst), cell(programme.course)});
    };
    const auto rounded = [](double amount) { return Cell::input(roundToDigits(amount, 3)); };
    add(withUnit("Spend a year, on average", project.currency), [&](const NetworkCourse& course) {
        return rounded(std::accumulate(course.years.begin(), course.years.end(), 0.0,
                                       [](double sum, const auto& year) { return sum + year.spend; }) /
                       years);
    });
    add(withUnit("Saves against doing nothing", project.currency),
        [&](const NetworkCourse& course) { return rounded(programme.doNothing.cost - course.cost); });
    add(fmt::format("Assets in {} after {}", gradeInWords(programme.costs->assets().histories->states.back()),
                    counted(programme.budgets.size(), "year", "years")),
        [](const NetworkCourse& course) { return Cell::whole(course.years.back().grades.back()); });
    const std::vector<std::string>& grades = programme.costs->assets().histories->states;
    const PlanCosts stops = stopsOf(project, TimeUnit::Hour);
    std::vector<double> hours;
    for (const PricedTreatment& one : pricedTreatments(grades, programmeTreatments(project, grades), 24)) {
        // Without a table of treatments, there is a renewal for each grade and a replacement for the last.
        hours.push_back(project.sections.get<FleetSettings>().treatments         ? one.stop.time
                        : one.in(static_cast<int>(grades.size()) - 1) != nullptr ? stops.failure.time
                                                                                 : stops.renewal.time);
    }
    add("Jobs a year, on average",
        [&](const NetworkCourse& course) { return rounded(meanAYear(course, std::vector(hours.size(), 1.0), 0)); });
    const bool timed = std::ranges::all_of(hours, [](double own) { return own > 0; });
    if (timed) {
        const double failure = programme.costs->prices().failure ? stops.failure.time : 0;
        add("Hours stopped for work a year, all assets",
            [&](const NetworkCourse& course) { return rounded(meanAYear(course, hours, failure)); });
    }
    table.note =
        std::string(
            "Savings are present values, after the cost of the jobs, and take the fit and the costs as exact. "
            "Worst first spends the same budget on the assets in the worst condition; it loses money where those "
            "jobs cost more than they save. ") +
        (timed ? "Hours include any replacements of failed assets."
               : "Hours down are not known, as a treatment has no days stopped.");
    return table;
}

/// "In 2026, do 94 jobs from the list: 71 of "Seal" and 23 of "Overlay"." Empty if there are none.
std::string firstYearsWork(const Programme& programme) {
    const std::vector<PricedTreatment>& treatments = programme.costs->prices().treatments;
    std::vector<std::string> kinds;
    std::size_t all = 0;
    std::string last;
    for (int i = 0; i < std::ssize(treatments); ++i) {
        const auto jobs = std::ranges::count_if(
            programme.jobs, [&](const Programme::Job& job) { return job.what.year == 0 && job.what.treatment == i; });
        if (jobs > 0) {
            last = inQuotes(treatments[i].name);
            kinds.push_back(
                fmt::format("{} of {}", formatWhole(static_cast<double>(jobs)), inQuotes(treatments[i].name)));
        }
        all += jobs;
    }
    return all == 0 ? ""
                    : fmt::format("In {}{}, do {} from the list: {}.", yearLabel(programme, 0) == 1 ? "year " : "",
                                  yearLabel(programme, 0), counted(all, "job", "jobs"),
                                  kinds.size() == 1 ? last : listed(kinds, "and", 4));
}

/// Which assets the study is of, and what their grades mean.
std::string registerInWords(const Study& study, const Progress& progress) {
    const RecordChoices& choices = study.written.sections.get<RecordsSettings>().choices;
    std::vector<std::string> limits(choices.bands.size());
    std::ranges::transform(choices.bands, limits.begin(), [](double limit) { return formatNumber(limit); });
    const std::shared_ptr<const Register> assets = study.assets(progress);
    return fmt::format(
        "The register has {}, graded {} from best to worst.{}", counted(assets->count(), "asset", "assets"),
        listed(assets->histories->states, "and", 20),
        limits.empty()
            ? ""
            : fmt::format(" The grades divide a measurement at {}, and other limits would give other figures.",
                          listed(limits, "and", 20)));
}

/// A page has no room for both the assets' names and the reasons, which are the last column.
Table firstJobs(const Programme& programme, const std::string& currency) {
    Table table = jobsTable(programme, currency, mostListed);
    if (programme.costs->assets().nameColumn()) {
        table.columns.pop_back();
        for (std::vector<Cell>& row : table.rows) {
            row.pop_back();
        }
        table.addNote("The exported list also gives the reason for each job.");
    }
    return table;
}

void leadWithProgramme(Brief& brief, const Study& study, const Progress& progress) {
    const Project project = study.project();
    const Answer answer = withFindings(programmeAnswer(study, progress), study, progress.silent());
    const std::shared_ptr<const Programme> programme = programmeOf(study, progress.silent());
    brief.lead(answer, 2);
    if (const std::string work = firstYearsWork(*programme); !work.empty()) {
        brief.advice.sentence = work + " In all, " + answer.sentence;
    }
    brief.advice.notes.assign(answer.notes.begin(), answer.notes.end() - 1);
    const double now = programme->course.today.grades.back();
    if (programme->costs->prices().failure) {
        brief.advice.notes.push_back(
            fmt::format("Failed assets are replaced outside the budget{}. The savings count those replacements, and "
                        "the spending does not.",
                        now >= 1 ? ", beginning with about " + formatWhole(now) + " today" : ""));
    }
    if (const double later = programme->course.years.back().grades.back(); later > 1.2 * now + 1) {
        brief.warn({{fmt::format("This programme does not hold the condition: the number in {} rises from {} to {}.",
                                 gradeInWords(programme->costs->assets().histories->states.back()), formatWhole(now),
                                 formatWhole(later))}});
    }
    brief.advice.blocks = {programmeBeside(*programme, project)};
    brief.assumptions = {answer.notes.back()};
    if (!programme->costs->assets().latitude.empty()) {
        brief.evidence.blocks.emplace_back(programmeMap(*programme, MapColour::YearOfWork));
    }
    brief.evidence.blocks.insert(brief.evidence.blocks.end(),
                                 {yearsTable(*programme, project.currency), firstJobs(*programme, project.currency)});
}

Table planBeside(const RulesPlan& plan, const Project& project) {
    const double year = project.calendar.factor(TimeUnit::Year, plan.problem.unit);
    Table table{plan.present ? sideBySideTitle : "Running to failure beside recommended", {"For each asset"}};
    for (const std::string& label :
         {withUnit("Cost a year", project.currency), std::string("Inspections a year"), std::string("Jobs a year"),
          std::string("Failures a year"), std::string("Hours down a year")}) {
        table.rows.push_back({label});
    }
    const auto add = [&](std::string name, const RulesOutcome& outcome) {
        table.columns.push_back(std::move(name));
        for (std::size_t row = 0;
             const double value : {year * outcome.total(), year * outcome.inspections, year * outcome.jobs,
                                   year * outcome.failureRate, hoursAYear(project, 1 - outcome.availability)}) {
            table.rows[row++].emplace_back(value);
        }
    };
    add("Run to failure", plan.runToFailure);
    if (plan.present) {
        add("Present", plan.present->outcome);
    }
    add("Recommended", plan.inspectionPays() ? plan.best.outcome : plan.runToFailure);
    return table;
}

void leadWithPlan(Brief& brief, const Study& study, const Progress& progress) {
    const Answer answer = withFindings(planAnswer(study, progress), study, progress.silent());
    const std::shared_ptr<const NetworkPlan> network = rulesOf(study, progress.silent());
    const RulesPlan& plan = network->plan;
    brief.lead(answer, 1);
    brief.advice.blocks = {planBeside(plan, study.project())};
    brief.assumptions = answer.notes;
    if (const std::optional<PlanDoubt> doubt = doubtOfRules(study, progress.silent())) {
        const double wins = plan.present ? doubt->beatsPresent : doubt->beatsRunToFailure;
        brief.advice.notes = {
            fmt::format("How sure: the plan is cheaper than {} under {} of {} laws of wear that the records allow.",
                        plan.present ? "the present practice" : "running to failure", formatWhole(wins * doubt->draws),
                        doubt->draws)};
    }
    for (const Table* table : answer.all<Table>()) {
        brief.evidence.blocks.emplace_back(*table);
    }
}

void addFirstAssets(Brief& brief, const Answer& ranking) {
    if (const std::vector<const Table*> tables = ranking.all<Table>(); !tables.empty()) {
        brief.evidence.blocks.insert(brief.evidence.blocks.end(),
                                     {Heading{ranking.title}, Paragraph{ranking.sentence}, *tables.front()});
    }
}

} // namespace

void addBackTest(Brief& brief, const Study& study, const Progress& progress) {
    try {
        const std::vector<std::string> doubts = study.warningsOfWear(progress);
        brief.warn(doubts);
        if (!study.followsRecords()) {
            return;
        }
        const Answer test = backTestChapter(study, progress);
        const std::shared_ptr<const BackTests> tests = study.backTest(progress);
        if (const BackTest::Verdict verdict = tests ? tests->fair().verdict() : BackTest::Verdict::TooFew;
            verdict != BackTest::Verdict::Poor) { // A poor one is among the doubts.
            std::vector<std::string>& place =
                verdict == BackTest::Verdict::Good ? brief.advice.notes : brief.advice.warnings;
            place.insert(place.begin(), "Back-test: " + test.sentence);
        }
        if (const std::vector<const Plot*> plots = test.all<Plot>(); !plots.empty()) {
            brief.evidence.blocks.insert(brief.evidence.blocks.end(), {Heading{"Does the forecast hold?"},
                                                                       Paragraph{test.sentence}, *plots.front()});
        }
        brief.assumptions.insert(
            brief.assumptions.begin(),
            fmt::format("The assets go on wearing as they did in the records. The law fitted to them is: {}.",
                        describeFit(study.chosenLaw(progress)->fit)));
    } catch (const Error& error) {
        brief.warn({{"The forecast has not been checked. " + error.problems().front().reason()}});
    }
}

Brief briefOfNetwork(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const std::string assets = registerInWords(study, progress.silent()); // Records that cannot be read give no report.
    Brief brief;
    const auto attempt = [&](std::string_view what, const auto& work) {
        try {
            work();
        } catch (const Error& error) {
            brief.warn({{fmt::format("There is no {}. {}", what, capitalised(error.problems().front().forReader()))}});
        }
    };
    if (hasProgramme(project)) {
        attempt("programme", [&] { leadWithProgramme(brief, study, progress.part(0, 0.7)); });
    }
    if (brief.advice.sentence.empty()) {
        if (canPlan(project)) {
            attempt("plan", [&] { leadWithPlan(brief, study, progress.part(0, 0.7)); });
        }
        attempt("list of assets", [&] {
            const Answer ranking = withFindings(rankingSummary(*study.ranking(progress.part(0.7, 0.9)), mostListed),
                                                study, progress.silent());
            if (brief.advice.sentence.empty()) {
                brief.lead(ranking, 1);
                brief.advice.notes = {"Nothing is recommended until the study has its costs."};
            }
            addFirstAssets(brief, ranking);
        });
    }
    addBackTest(brief, study, progress.part(0.9, 1));
    brief.advice.notes.insert(brief.advice.notes.begin(), assets);
    for (const std::string& warning : study.assets(progress.silent())->histories->warnings) {
        if (std::ranges::count(brief.advice.warnings, warning) == 0) {
            brief.assumptions.push_back("In reading the records: " + warning);
        }
    }
    return brief;
}

} // namespace sojourn
