#include "core/present/network/programme_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/numerics/confidence.hpp"
#include "core/present/network/programme_list.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/records/histories/inspections.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <map>
#include <numeric>

namespace sojourn {

namespace {

constexpr const char* title = "Programme";

const std::vector<std::string>& gradesOf(const Programme& programme) {
    return programme.costs->assets().histories->states;
}

double meanBudget(const Programme& programme) {
    return std::accumulate(programme.budgets.begin(), programme.budgets.end(), 0.0) /
           static_cast<double>(programme.budgets.size());
}

Axis yearsAxis(const Programme& programme) {
    return programme.costs->today().day ? yearAxis() : Axis{.title = "Year", .whole = true};
}

Plot conditionPlot(const Programme& programme) {
    Plot plot{"Condition at the end of each year", yearsAxis(programme), {.title = "Assets", .low = 0}};
    const std::vector<std::string>& grades = gradesOf(programme);
    const std::vector<int> colours = gradeColours(grades.size());
    for (std::size_t grade = grades.size(); grade-- > 0;) {
        Series& series = plot.series.emplace_back(Series{grades[grade], Series::Style::Bars, colours[grade]});
        for (int year = 0; year < std::ssize(programme.course.years); ++year) {
            series.add(yearLabel(programme, year), programme.course.years[year].grades[grade]);
        }
    }
    return plot;
}

Plot spendingPlot(const Programme& programme, const Project& units) {
    Plot plot{"Spending", yearsAxis(programme), {.title = withUnit("Spend", units.currency), .low = 0}};
    for (const PricedTreatment& treatment : programme.costs->prices().treatments) {
        Series series{treatment.name, Series::Style::Bars, static_cast<int>(plot.series.size()) + 4};
        for (int year = 0; year < std::ssize(programme.budgets); ++year) {
            series.add(yearLabel(programme, year), 0);
        }
        plot.series.push_back(std::move(series));
    }
    for (const Programme::Job& job : programme.jobs) {
        plot.series[job.what.treatment].y[job.what.year] += job.cost;
    }
    return plot;
}

std::string sentenceOf(const Programme& programme, const Project& units) {
    const double saving = programme.doNothing.cost - programme.course.cost;
    const double ofWorst = programme.doNothing.cost - programme.worstFirst.cost;
    const std::string budget = capitalised(budgetInWords(programme, units));
    if (programme.jobs.empty()) {
        return meanBudget(programme) > 0 && programme.backlog == 0 ? "No job pays for itself at these costs."
                                                                   : budget + " pays for no job.";
    }
    const std::string against =
        std::isinf(meanBudget(programme)) ? ""
        : ofWorst > 0.2 * saving ? fmt::format(", {} more than worst first", formatPercent(saving / ofWorst - 1, 2))
        : ofWorst > 0            ? fmt::format(", where worst first saves {}", amountInWords(ofWorst, units))
                                 : fmt::format(", where worst first loses {}", amountInWords(-ofWorst, units));
    return fmt::format("{} pays for {} in {}. That {} {} against doing nothing{}.", budget,
                       counted(programme.jobs.size(), "job", "jobs"),
                       counted(programme.budgets.size(), "year", "years"), saving >= 0 ? "saves" : "loses",
                       amountInWords(std::abs(saving), units), saving > 0 ? against : "");
}

std::vector<std::string> notesOf(const Programme& programme, const Project& units) {
    const ScheduleCosts& costs = *programme.costs;
    const NetworkCourse::Year& end = programme.course.years.back();
    const double saving = programme.doNothing.cost - programme.bound;
    const double gap = saving > 0 ? (programme.course.cost - programme.bound) / saving : 0;
    std::vector<std::string> notes{
        fmt::format("The number in {} goes from about {} today, allowing for wear and work since each was read, to {} "
                    "({} to {}); "
                    "with no work it would be {}.",
                    gradeInWords(gradesOf(programme).back()), formatWhole(programme.course.today.grades.back()),
                    formatWhole(end.grades.back()), formatWhole(std::max(0.0, end.grades.back() - z95 * end.deviation)),
                    formatWhole(end.grades.back() + z95 * end.deviation),
                    formatWhole(programme.doNothing.years.back().grades.back())),
        gap < 1e-6 ? "No other programme saves more."
                   : fmt::format("It is proven that no programme saves over {} more.",
                                 formatPercent(gap / (1 - std::min(gap, 0.999)), 1)),
        fmt::format("The backlog, of jobs that would pay at once, is {}.", amountInWords(programme.backlog, units))};
    notes.push_back(
        fmt::format("{}Interest is {}, and treatments cost {}. {} The list is fixed in advance: plan again after each "
                    "round of inspections.",
                    costs.today().day ? "The first year begins on " + dateOf(costs.today().day.value_or(0)) + ". " : "",
                    formatNumber(100 * costs.prices().interest) + " %",
                    costs.assets().size.empty() ? "the same for every asset" : "their price times the asset's size",
                    costs.prices().failure ? "What fails is replaced at once, outside the budget."
                                           : "An asset stays in the last grade until it is treated."));
    return notes;
}

/// Where money is short, the last years may still go unspent, since the rules know no budget after them.
std::optional<std::string> warningOfTheEnd(const Programme& programme) {
    const auto isSpent = [&](std::size_t year) {
        return programme.course.years[year].spend >= 0.5 * programme.budgets[year];
    };
    std::size_t spent = programme.budgets.size();
    while (spent > 0 && !isSpent(spent - 1)) {
        --spent;
    }
    if (spent == 0 || spent == programme.budgets.size() || programme.budgets[spent - 1] == 0 ||
        programme.backlog < meanBudget(programme)) {
        return std::nullopt;
    }
    return fmt::format(
        "From {} on, little of the budget is spent. After the last year, money is assumed to be there and each grade "
        "to be known, so late jobs are left until then. Plan for more years than you will act on.",
        yearLabel(programme, static_cast<int>(spent)));
}

std::optional<Answer> lacking(const Project& project) {
    const std::string lack = programmeLacks(project);
    if (lack.empty()) {
        return std::nullopt;
    }
    return hasInspections(project) ? Answer{title, lack}
                                   : Answer::notApplicable(title, lack, {"Add records", "records"});
}

Answer answerFor(const Study& study, std::size_t mostJobs, const Progress& progress) {
    const Project project = study.project();
    if (const std::optional<Answer> lack = lacking(project)) {
        return *lack;
    }
    // The programme without the decided work comes first, so that both stay known while that is edited.
    std::shared_ptr<const Programme> free;
    const auto& settings = project.sections.get<ProgrammeSettings>();
    if (!settings.commitments.empty() && settings.targetGrade.empty()) {
        Study without = study;
        without.written.sections.edit<ProgrammeSettings>([](ProgrammeSettings& own) { own.commitments.clear(); });
        free = programmeOf(without, progress.silent());
    }
    const std::shared_ptr<const Programme> programme = programmeOf(study, progress.part(0, 0.8));
    Answer answer = programmeSummary(*programme, project, mostJobs);
    if (free) {
        const double price = programme->course.cost - free->course.cost;
        answer.notes.insert(
            answer.notes.begin(),
            price > free->course.cost - free->bound
                ? fmt::format("The work that you pinned or barred costs {}, with the rest planned round it.",
                              amountInWords(price, project))
                : "The work that you pinned or barred costs nothing to speak of.");
    }
    if (!settings.targetGrade.empty()) {
        answer.notes.insert(
            answer.notes.begin(),
            fmt::format("That is the lowest level budget that ends with at most {} of the size in {} or worse.",
                        formatNumber(100 * settings.targetShare) + " %", gradeInWords(settings.targetGrade)));
    }
    answer.warnings = warningsOfProgramme(study, progress.part(0.8, 1));
    if (const std::optional<double> day = programme->costs->today().day;
        day && project.sections.get<RankingSettings>().date.empty()) {
        answer.warnings.insert(
            answer.warnings.begin(),
            fmt::format("The first year begins on {}, the date of the latest inspection, as no other has been set. If "
                        "that is past, so are the first jobs, and the assets have worn further since.",
                        dateOf(*day)));
    }
    return answer;
}

Plot lastGradePlot(const Programme& programme) {
    Plot plot{
        "Assets in " + gradeInWords(gradesOf(programme).back()), yearsAxis(programme), {.title = "Assets", .low = 0}};
    const auto seriesOf = [&](const NetworkCourse& course, Series series) {
        for (int year = -1; year < std::ssize(course.years); ++year) {
            const NetworkCourse::Year& own = year < 0 ? course.today : course.years[year];
            const double reach = series.style == Series::Style::Band ? z95 * own.deviation : 0;
            series.add(yearLabel(programme, year + 1), own.grades.back() + reach);
            series.low.insert(series.low.end(), series.style == Series::Style::Band ? 1 : 0,
                              std::max(0.0, own.grades.back() - reach));
        }
        return series;
    };
    plot.series = {seriesOf(programme.course, {"95 % range", Series::Style::Band, 0}),
                   seriesOf(programme.course, {"The programme", Series::Style::Line, 0}),
                   seriesOf(programme.worstFirst, {"Worst first", Series::Style::Line, 1}),
                   seriesOf(programme.doNothing, {"Doing nothing", Series::Style::Dashed, colour::faint})};
    return plot;
}

/// Assets with jobs that differ in nothing but their id and readings.
std::optional<std::string> warningOfTwins(const Programme& programme) {
    const Register& assets = programme.costs->assets();
    if (!assets.nameColumn() || assets.otherColumns.size() < 4) {
        return std::nullopt;
    }
    std::map<std::string, std::size_t> firstWith;
    std::vector<std::string> pair;
    std::size_t jobs = 0;
    for (const Programme::Job& job : programme.jobs) {
        std::string cells;
        for (std::size_t column = 0; column < assets.otherColumns.size(); ++column) {
            cells += std::string(assets.otherCell(job.asset, column)) + '\n';
        }
        if (const std::size_t first = firstWith.try_emplace(cells, job.asset).first->second;
            first != job.asset && ++jobs == 1) {
            pair = {assets.histories->assets[first], assets.histories->assets[job.asset]};
        }
    }
    return jobs == 0
               ? std::nullopt
               : std::optional(fmt::format(
                     "{} on an asset that differs from another in the list only by its id and grade, as {} do. If one "
                     "asset is in the register twice, its work is paid for twice.",
                     counted(jobs, "job is", "jobs are"), listedInQuotes(pair)));
}

} // namespace

std::string amountInWords(double value, const Project& units) {
    const double rounded = roundToDigits(value, 3);
    const std::string number = std::abs(rounded) >= 1e9   ? formatNumber(rounded / 1e9, 3) + " billion"
                               : std::abs(rounded) >= 1e6 ? formatNumber(rounded / 1e6, 3) + " million"
                                                          : formatNumber(rounded, 3);
    return number + (units.currency.empty() ? "" : " " + units.currency);
}

std::string budgetInWords(const Programme& programme, const Project& units) {
    const bool level =
        std::ranges::count(programme.budgets, programme.budgets.front()) == std::ssize(programme.budgets);
    return std::isinf(meanBudget(programme))
               ? "a budget without limit"
               : amountInWords(meanBudget(programme), units) + (level ? " a year" : " a year on average");
}

Answer programmeSummary(const Programme& programme, const Project& units, std::size_t mostJobs) {
    Answer answer{title, sentenceOf(programme, units), notesOf(programme, units)};
    if (std::isinf(meanBudget(programme))) {
        answer.notes.insert(answer.notes.begin(), "Give a budget to see what it buys.");
    }
    answer.blocks = {conditionPlot(programme), spendingPlot(programme, units),
                     jobsTable(programme, units.currency, mostJobs), yearsTable(programme, units.currency)};
    return answer;
}

std::vector<std::string> warningsOfProgramme(const Study& study, const Progress& progress) {
    std::vector<std::string> warnings = study.warningsOfWear(progress);
    const std::shared_ptr<const Register> assets = study.assets(progress.silent());
    const std::vector<std::string> today = warningsOfToday(*assets->histories, *study.deterioration(progress.silent()),
                                                           study.written.sections.get<RankingSettings>());
    warnings.insert(warnings.end(), assets->warnings.begin(), assets->warnings.end());
    warnings.insert(warnings.end(), today.begin(), today.end());
    const std::shared_ptr<const Programme> programme = programmeOf(study, progress.silent());
    const ScheduleCosts& costs = *programme->costs;
    const double most = *std::ranges::max_element(programme->budgets);
    std::vector<std::string> tooLarge;
    for (std::size_t asset = 0; asset < costs.count() && most > 0; ++asset) {
        bool pays = false;
        bool fits = false;
        for (int treatment = 0;
             treatment < std::ssize(costs.prices().treatments) && programme->gradeToday[asset] + 1 == costs.grades();
             ++treatment) {
            const bool helps = costs.prices().treatments[treatment].in(costs.grades() - 1) != nullptr;
            pays = pays || (helps && costs.change(asset, costs.schedules().find({0, treatment}).value_or(0)) < 0);
            fits = fits || (helps && costs.spendOn(asset, {0, treatment}) <= most);
        }
        tooLarge.insert(tooLarge.end(), pays && !fits ? 1 : 0, assets->histories->assets[asset]);
    }
    for (const std::optional<std::string>& warning : {warningOfTwins(*programme), warningOfTheEnd(*programme)}) {
        if (warning) {
            warnings.push_back(*warning);
        }
    }
    if (!tooLarge.empty()) {
        warnings.push_back(fmt::format("Work on {} in the last grade would pay, but costs more than a whole year's "
                                       "budget, so it is not listed: {}.",
                                       counted(tooLarge.size(), "asset", "assets"),
                                       listedInQuotes(tooLarge, "and", 3)));
    }
    return warnings;
}

Answer programmeAnswer(const Study& study, const Progress& progress) {
    return answerFor(study, 20'000, progress);
}

Answer budgetsAnswer(const Study& study, const Progress& progress) {
    const Project project = study.project();
    if (const std::optional<Answer> lack = lacking(project)) {
        return *lack;
    }
    const std::shared_ptr<const Programme> programme = programmeOf(study, progress.part(0, 0.4));
    const double budget = meanBudget(*programme);
    if (std::isinf(budget) || budget == 0) {
        return {"Budgets", "Give a budget above 0, and others are set beside it here."};
    }
    const auto courses = otherBudgets(*programme, std::array{0.25, 0.5, 0.75, 1.0, 1.5, 2.0}, progress.part(0.4, 1));
    const std::string last = gradesOf(*programme).back();
    const double idle = programme->doNothing.cost;
    Plot buys{"What each budget buys",
              {.title = withUnit("Budget a year", project.currency), .low = 0},
              {.title = withUnit("Saving", project.currency)}};
    Series savings{"The best programme"};
    Table table{"Side by side",
                {"Programme", withUnit("Budget a year", project.currency), "Spent in all",
                 "Saves against doing nothing", "In " + last + " at the end", "Their share of the size"}};
    const auto add = [&](const std::string& name, double money, const NetworkCourse& course) {
        const double spent = std::accumulate(course.years.begin(), course.years.end(), 0.0,
                                             [](double sum, const auto& year) { return sum + year.spend; });
        table.rows.push_back({name, Cell::input(roundToDigits(money, 4)), Cell::input(roundToDigits(spent, 4)),
                              Cell::input(roundToDigits(idle - course.cost, 3)),
                              Cell::whole(std::round(course.years.back().grades.back())),
                              formatPercent(course.years.back().shares.back(), 2)});
    };
    add("Doing nothing", 0, programme->doNothing);
    add("Worst first", budget, programme->worstFirst);
    for (const auto& [factor, course] : courses) {
        table.strongRows.insert(table.strongRows.end(), factor == 1 ? 1 : 0, table.rows.size());
        add(factor == 1 ? "This programme" : formatNumber(100 * factor) + " % of the budget", factor * budget, course);
        savings.add(factor * budget, idle - course.cost);
    }
    table.note = "Savings are present values, after the cost of the jobs. Worst first renews the assets in the worst "
                 "expected condition, as far as each year's budget goes.";
    buys.series = {savings};
    buys.markers = {{Marker::Kind::Best, budget, idle - programme->course.cost, "This programme"},
                    {Marker::Kind::Present, budget, idle - programme->worstFirst.cost, "Worst first"}};
    const double more = programme->course.cost - courses.back().second.cost;
    return {"Budgets",
            sentenceOf(*programme, project),
            {more > 0.005 * (idle - programme->course.cost)
                 ? fmt::format("Twice the budget would save {} more.", amountInWords(more, project))
                 : "A larger budget would save hardly any more.",
             fmt::format("The backlog, of jobs that would pay at once, is {}.",
                         amountInWords(programme->backlog, project))},
            warningsOfProgramme(study, progress.silent()),
            {lastGradePlot(*programme), buys, table}};
}

Answer programmeChapter(const Study& study, const Progress& progress) {
    Answer answer = answerFor(study, 40, progress.part(0, 0.5));
    const std::shared_ptr<const Programme> programme = programmeOf(study, progress.silent());
    if (!programme->costs->assets().latitude.empty()) {
        answer.blocks.insert(answer.blocks.begin() + 2, programmeMap(*programme, MapColour::YearOfWork));
    }
    const Answer budgets = budgetsAnswer(study, progress.part(0.5, 1));
    answer.blocks.insert(answer.blocks.end(), budgets.blocks.begin(), budgets.blocks.end());
    return answer;
}

} // namespace sojourn
