#include "core/present/maintain/replace_answer.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/project/settings/records/machine_settings.hpp"
#include "core/study/machine.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

constexpr const char* title = "Replace";

/// A machine's ages and money in words. Money is for a year wherever that is known.
class Words {
public:
    Words(const Replacement& best, const Project& units)
        : mended(best.machine().life.kept.has_value()), unit_(best.machine().unit), year_(useInAYear(units)),
          currency_(units.currency) {}

    [[nodiscard]] std::string age(double value) const {
        return std::isinf(value) ? "never" : formatTime(roundToDigits(value, 3), unit_, 3);
    }
    [[nodiscard]] std::string ages(Range range) const {
        return std::isinf(range.high) ? age(range.low) + " or later"
                                      : formatNumber(roundToDigits(range.low, 3), 3) + " to " + age(range.high);
    }
    [[nodiscard]] std::string ageTitle(std::string_view name) const { return withUnit(name, plural(unit_)); }
    [[nodiscard]] std::string per() const { return year_ ? "a year" : perUnit(unit_); }
    [[nodiscard]] std::string rateUnit() const { return currency_ + (currency_.empty() ? "" : " ") + per(); }
    [[nodiscard]] double rate(double perUnitOfAge) const { return perUnitOfAge * year_.value_or(1); }
    [[nodiscard]] std::string cost(double value) const {
        return formatNumber(roundToDigits(rate(value), 3), 3) + " " + rateUnit();
    }
    [[nodiscard]] std::string never() const { return mended ? "never overhauling" : "running to failure"; }

    const bool mended;

private:
    TimeUnit unit_;
    std::optional<double> year_;
    std::string currency_;
};

std::string whyNoAgePays(const Replacement& best, const Words& words) {
    const LifeDistribution& life = best.machine().life.life;
    if (life.hazard(life.quantile(0.8)) <= 1.0001 * life.hazard(life.quantile(0.2))) {
        return "nothing wears out, so a new unit is no better than an old one";
    }
    return !words.mended && best.costs.failure <= best.costs.planned ? "a failure costs no more than planned work"
                                                                     : "wear-out is too slight for these costs";
}

std::string sentenceOf(const Replacement& best, const Words& words) {
    const auto against = [&](double other, const std::string& name) {
        return fmt::format("{} ({}) against {}", words.cost(other - best.cost), formatPercent(1 - best.cost / other, 2),
                           name);
    };
    std::vector<std::string> savings;
    if (best.presentAge && best.presentCost > 1.0005 * best.cost) {
        savings.push_back(against(best.presentCost, "the present " + words.age(*best.presentAge)));
    }
    if (best.pays() && std::isfinite(best.runToFailure)) {
        savings.push_back(against(best.runToFailure, words.never()));
    }
    const std::string rule =
        !best.pays()   ? fmt::format("No age pays: {}. {}.", whyNoAgePays(best, words),
                                   words.mended ? "Mend each failure, and do not overhaul" : "Replace only on failure")
        : words.mended ? "Overhaul every " + words.age(best.age) + "."
                       : "Replace at " + words.age(best.age) + ", or on failure.";
    return rule + (best.cost == 0    ? ""
                   : savings.empty() ? " That costs " + words.cost(best.cost) + " for each unit."
                                     : " For each unit, that saves " + joined(savings, ", and ") + ".");
}

std::vector<std::string> notesOf(const Replacement& best, const Words& words, const Project& units) {
    const Machine& machine = best.machine();
    std::vector<std::string> notes;
    if (best.pays()) {
        notes.push_back(fmt::format("Any age from {} costs within 1 % of the least.{}",
                                    words.ages(best.withinOnePercent),
                                    best.cost > 0.98 * best.runToFailure
                                        ? " The saving is so small that planned work is hardly worth its trouble."
                                        : ""));
    }
    if (best.doubt && best.pays()) {
        notes.push_back(fmt::format("The records leave the life uncertain: nine times in ten, the best age is {}.",
                                    words.ages(best.doubt->age)));
    } else if (best.doubt && best.doubt->someAgePays >= 0.1) {
        notes.push_back(
            fmt::format("The records leave the life uncertain: there is a chance of {} that some age would pay.",
                        formatPercent(best.doubt->someAgePays, 2)));
    }
    if (std::isinf(best.runToFailure)) {
        notes.emplace_back("With no overhaul, failures would come ever more often, so that has no steady cost.");
    }
    if (best.cost == 0) {
        notes.emplace_back(
            "Under this law failures grow ever rarer, so the long-run cost is 0. Do not budget on that.");
    }
    const bool allTheTime = machine.unit < TimeUnit::Day && !units.sections.get<MachineSettings>().useAYear;
    notes.push_back(fmt::format(
        "This rests on the {}. {} Work takes no time, so count lost output in the two costs.{}{}", machine.name,
        words.mended ? "Failures are mended, and an overhaul makes the machine new."
                     : "A unit that fails is noticed at once, and replaced by a new one.",
        allTheTime ? " A year is " + words.age(words.rate(1)) + " of running, as no other use is given." : "",
        best.cycles->discount > 0 ? " With interest, a cost is a new unit's present value spread over time." : ""));
    return notes;
}

std::vector<std::string> warningsOf(const Replacement& best, const Words& words) {
    const Machine& machine = best.machine();
    std::vector<std::string> warnings = machine.warnings;
    if (best.pays() && best.age > machine.oldest) {
        warnings.push_back(fmt::format("No unit on record has run beyond {}, so this age rests on the form of the law. "
                                       "Lengthen the interval in steps.",
                                       words.age(machine.oldest)));
    }
    for (std::size_t i = 0; i < machine.rivals.size(); ++i) {
        const Cycle& rival = best.cycles->rivals[i];
        const double own = rival.bestAge(best.costs);
        if (rival.cost(best.age, best.costs) > 1.05 * rival.cost(own, best.costs)) {
            warnings.push_back(fmt::format("The {} fits the records nearly as well, and under it {}.",
                                           machine.rivals[i].name,
                                           std::isinf(own) ? "no age pays" : "the best age is " + words.age(own)));
        }
    }
    return warnings;
}

std::vector<double> agesToShow(const Replacement& best) {
    const double until = roundEndUp(std::max(best.pays() ? 3 * best.age : 2 * best.machine().life.life.quantile(0.8),
                                             1.2 * best.presentAge.value_or(0)));
    std::vector<double> ages;
    for (int i = 1; i <= 200; ++i) {
        ages.push_back(roundToDigits(until * i / 200, 10));
    }
    return ages;
}

Plot costPlot(const Replacement& best, const Words& words) {
    const std::vector<double> ages = agesToShow(best);
    const std::vector<double> ends{0, ages.back()};
    Plot plot{"Cost against age",
              {.title = words.ageTitle(words.mended ? "Time between overhauls" : "Age of replacement"),
               .low = 0,
               .high = ages.back()},
              {.title = withUnit("Cost of a unit", words.rateUnit()), .low = 0}};
    plot.wide = true;
    Series all{"All"};
    Series failures{"Of which failures", Series::Style::Dashed, colour::of(Role::Failed)};
    for (const double age : ages) {
        all.add(age, words.rate(best.cycles->own.cost(age, best.costs)));
        failures.add(age, words.rate(best.cycles->own.cost(age, {0, best.costs.failure})));
    }
    const double top = 1.6 * std::max(all.y[all.y.size() / 3], std::min(all.y.back(), 2 * all.y[all.y.size() / 3]));
    plot.y.high =
        roundEndUp(std::max({top, best.presentAge ? 1.1 * words.rate(best.presentCost) : 0,
                             words.rate(best.runToFailure) < 3 * top ? 1.1 * words.rate(best.runToFailure) : 0}));
    if (best.pays()) {
        const std::vector<double> near{best.withinOnePercent.low, std::min(best.withinOnePercent.high, ages.back())};
        plot.series.push_back(
            {"Within 1 %", Series::Style::Band, colour::faint, near, std::vector(2, *plot.y.high), {0, 0}});
        plot.markers.push_back({Marker::Kind::Best, best.age, words.rate(best.cost), "Best"});
    }
    plot.series.insert(plot.series.end(), {all, failures});
    if (words.rate(best.runToFailure) < *plot.y.high) {
        plot.series.push_back({capitalised(words.never()), Series::Style::Dashed, colour::faint, ends,
                               std::vector(2, words.rate(best.runToFailure))});
    }
    if (best.presentAge) {
        plot.markers.push_back({Marker::Kind::Present, *best.presentAge, words.rate(best.presentCost), "Present"});
    }
    return plot;
}

Table worthTable(const Replacement& best, const Words& words) {
    Table table{"What it is worth, for each unit",
                {"Practice", words.ageTitle("Age"), withUnit("Cost", words.rateUnit()), "Of which failures"},
                {},
                {},
                {0}};
    if (best.doubt) {
        table.columns.emplace_back("Chance that the advice is cheaper");
        table.note = fmt::format(
            "The advice was tried on {} lives that agree with the records. In nine of ten, it costs {} to {}.",
            best.cycles->draws.size(), formatNumber(roundToDigits(words.rate(best.doubt->cost.low), 3), 3),
            words.cost(best.doubt->cost.high));
    }
    const Replacement::Doubt doubt = best.doubt.value_or(Replacement::Doubt());
    const auto add = [&](const std::string& name, double age, double chance) {
        const Cycle& own = best.cycles->own;
        table.rows.push_back({name, std::isinf(age) ? Cell() : Cell::input(roundToDigits(age, 3)),
                              words.rate(own.cost(age, best.costs)), words.rate(own.cost(age, {0, best.costs.failure})),
                              std::isnan(chance) ? ""
                              : chance == 1      ? "100 %"
                                                 : formatPercent(chance, 2)});
        table.rows.back().resize(table.columns.size());
    };
    add(best.pays() ? "Recommended" : capitalised(words.never()), best.age, undefined);
    if (best.presentAge) {
        add("Present", *best.presentAge, doubt.beatsPresent);
    }
    if (best.pays() && std::isfinite(best.runToFailure)) {
        add(capitalised(words.never()), infinity, doubt.beatsRunToFailure);
    }
    return table;
}

std::optional<Answer> lacking(const Study& study, const Progress& progress) {
    if (canReplace(study.project())) {
        return std::nullopt;
    }
    Answer answer{title, "Give the cost of planned work and of a failure, each with its lost output."};
    if (hasWorkOrders(study.written)) {
        const std::shared_ptr<const RepairFit> fit = repairsOf(study, progress);
        double spent = 0;
        for (const WorkOrders::Machine& machine : fit->orders.machines) {
            spent += machine.cost;
        }
        const double overhaul = fit->orders.overhaulCost;
        if (spent > 0) {
            answer.notes.push_back(
                fmt::format("In your records a failure costs {} on average{}.",
                            formatNumber(spent / static_cast<double>(fit->orders.failures())),
                            std::isnan(overhaul) ? "" : ", and an overhaul " + formatNumber(overhaul)));
        }
    }
    return answer;
}

Answer dueSummary(const Replacement& best, const WorkDue& due, const Project& units, std::size_t mostUnits) {
    const Words words(best, units);
    const std::string period = useInAYear(units) ? "year" : words.age(due.period);
    const std::string work = words.mended ? "overhauls" : "planned replacements";
    Table periods{"What to expect",
                  {useInAYear(units) ? "Year" : "Period of " + period, capitalised(work), "Failures",
                   withUnit("Spend", units.currency)}};
    Plot plot{
        "Work to expect",
        {.title = periods.columns.front(), .whole = true},
        {.title = "Jobs", .low = 0},
        {{capitalised(work), Series::Style::Bars, 0}, {"Failures", Series::Style::Bars, colour::of(Role::Failed)}}};
    plot.wide = true;
    const auto tenths = [](double value) {
        return Cell::input(value < 20 ? std::round(10 * value) / 10 : std::round(value));
    };
    for (const WorkDue::Period& one : due.periods) {
        const auto number = static_cast<double>(periods.rows.size() + 1);
        periods.rows.push_back(
            {Cell::whole(number), tenths(one.planned), tenths(one.failures), Cell::input(roundToDigits(one.spend, 3))});
        plot.series[0].add(number, one.planned);
        plot.series[1].add(number, one.failures);
    }
    Table list{"The units, oldest first",
               {"Unit", "How many", words.ageTitle("Age"), words.ageTitle("Due in"),
                "Chance of failing in the next " + period + ", if left"}};
    for (const WorkDue::Unit& one : std::span(due.units).first(std::min(mostUnits, due.units.size()))) {
        const UnitInService& unit = best.machine().inService[one.position];
        list.rows.push_back({unit.name, Cell::whole(unit.count), unit.age,
                             one.dueIn <= 0 ? Cell("now")
                             : best.pays()  ? Cell::input(roundToDigits(one.dueIn, 3))
                                            : Cell(),
                             Cell::chance(one.chanceOfFailing)});
    }
    list.note = due.units.size() > mostUnits
                    ? fmt::format("The first {} rows of {}.", formatWhole(static_cast<double>(mostUnits)),
                                  formatWhole(static_cast<double>(due.units.size())))
                    : "";
    periods.note = due.dueNow > 0.3 * due.count
                       ? "Units that are done together fall due together, so the work comes in waves."
                       : "";
    const WorkDue::Period& first = due.periods.front();
    return {"What is due",
            fmt::format("{} of the {} in service {} due now. In the next {}, expect {} {} and {} failures, for {}.",
                        formatWhole(due.dueNow), counted(static_cast<std::size_t>(due.count), "unit", "units"),
                        due.dueNow == 1 ? "is" : "are", period, tenths(first.planned).text(), work,
                        tenths(first.failures).text(), Wording(units).cost(roundToDigits(first.spend, 3), 3)),
            {sentenceOf(best, words),
             words.mended ? "Ages are as at the end of the records, and every machine counts as still in service."
                          : "Every unit that has not failed counts as in service, at its age "
                            "on record, even if it was taken out for another reason."},
            warningsOf(best, words),
            {plot, list, periods}};
}

Answer dueOf(const Replacement& best, const Project& project, std::size_t mostUnits, const Progress& progress) {
    const std::optional<WorkDue> due = workDueFor(best, project, progress);
    return due ? dueSummary(best, *due, project, mostUnits)
               : Answer::notApplicable("What is due",
                                       "This needs today's ages: records with the units that are still running.",
                                       {"Go to the records", "records"});
}

} // namespace

Answer replacementSummary(const Replacement& best, const Project& units) {
    const Words words(best, units);
    return {title,
            sentenceOf(best, words),
            notesOf(best, words, units),
            warningsOf(best, words),
            {costPlot(best, words), worthTable(best, words)}};
}

std::optional<WorkDue> workDueFor(const Replacement& best, const Project& units, const Progress& progress) {
    if (best.machine().inService.empty()) {
        return std::nullopt;
    }
    return workDue(best, useInAYear(units).value_or(roundStepUp(best.machine().life.life.quantile(0.5) / 5)), progress);
}

void appendDue(Answer& summary, const Replacement& best, const WorkDue& due, const Project& units,
               std::size_t mostUnits) {
    Answer part = dueSummary(best, due, units, mostUnits);
    part.notes.erase(part.notes.begin());
    part.warnings.clear();
    summary.append(part);
}

void writeReplacement(JsonWriter& json, const Replacement& best, const std::optional<WorkDue>& due) {
    const auto ends = [](Range range) { return std::vector{range.low, range.high}; };
    json.member("age", best.age);
    json.member("cost", best.cost);
    json.member("run_to_failure", best.runToFailure);
    json.member("within_one_percent", ends(best.withinOnePercent));
    json.member("unit", keyword(best.machine().unit));
    json.member("kept", best.machine().life.kept);
    json.member("present_cost", best.presentAge ? std::optional(best.presentCost) : std::nullopt);
    if (best.doubt) {
        json.key("doubt").object([&, doubt = *best.doubt] {
            json.member("age", ends(doubt.age));
            json.member("cost", ends(doubt.cost));
            json.member("beats_run_to_failure", doubt.beatsRunToFailure);
            json.member("beats_present", doubt.beatsPresent);
        });
    }
    if (due) {
        json.member("period", due->period);
        json.objects("periods", due->periods, [&](const WorkDue::Period& period) {
            json.member("planned", period.planned);
            json.member("failures", period.failures);
            json.member("spend", period.spend);
        });
        json.objects("units", due->units, [&](const WorkDue::Unit& one) {
            const UnitInService& unit = best.machine().inService[one.position];
            json.member("id", unit.name);
            json.member("count", unit.count);
            json.member("age", unit.age);
            json.member("due_in", one.dueIn);
            json.member("chance", one.chanceOfFailing);
        });
    }
}

Table replacementRows(const Replacement& best) {
    Table table{.columns = {"age", "cost"}};
    for (const double age : agesToShow(best)) {
        table.rows.push_back({age, best.cycles->own.cost(age, best.costs)});
    }
    return table;
}

Answer replaceAnswer(const Study& study, const Progress& progress) {
    const std::optional<Answer> lack = lacking(study, progress.silent());
    return lack ? *lack : replacementSummary(replacementOf(study, progress), study.project());
}

Answer dueAnswer(const Study& study, const Progress& progress) {
    const std::optional<Answer> lack = lacking(study, progress.silent());
    return lack ? *lack
                : dueOf(replacementOf(study, progress.part(0, 0.5)), study.project(), 20'000, progress.part(0.5, 1));
}

Answer replaceChapter(const Study& study, const Progress& progress) {
    const Replacement best = replacementOf(study, progress.part(0, 0.5));
    Answer answer = replacementSummary(best, study.project());
    if (const std::optional<WorkDue> due = workDueFor(best, study.project(), progress.part(0.5, 1))) {
        appendDue(answer, best, *due, study.project(), 40);
    }
    return answer;
}

} // namespace sojourn
