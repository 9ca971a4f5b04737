#include "core/present/fit/law_answer.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include "core/answer/wording.hpp"
#include "core/fit/inspections/histories/best_model.hpp"
#include "core/fit/inspections/histories/history_model.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using Kind = LawParameter::Kind;

Cell pValueCell(double pValue) {
    return pValue < 0.001       ? Cell("< " + formatNumber(0.001))
           : std::isnan(pValue) ? Cell()
                                : Cell(formatFigure(pValue, 2));
}

/// Where a search stopped on a flat likelihood is no estimate; a rate of 0 is one.
double shown(const Uncertain& estimate) {
    return estimate.determined || estimate.value == 0 ? estimate.value : undefined;
}

std::string meaningOf(const LawParameter& parameter) {
    if (!parameter.determined) {
        return parameter.value == 0 ? "Never seen" : "Not determined";
    }
    if (std::isnan(parameter.pValue)) {
        return {};
    }
    const bool more = parameter.value > 1;
    if (parameter.kind == Kind::Multiplier) {
        return parameter.pValue >= 0.05 ? "No clear effect" : more ? "Wears faster" : "Wears more slowly";
    }
    return parameter.pValue >= 0.05 ? "Could be constant"
                                    : fmt::format("{} with {}", more ? "Faster" : "Slower",
                                                  parameter.kind == Kind::Shape ? "time in grade" : "age");
}

std::string intervalText(const Uncertain& estimate) {
    return estimate.determined ? fmt::format("{} to {}", formatNumber(estimate.low, 3), formatNumber(estimate.high, 3))
                               : "Not determined";
}

Table scoresTable(const LawComparison& comparison) {
    Table table{"The laws compared", {"Law", "Parameters", "Log-likelihood", "AIC", "AIC above the lowest", "Verdict"}};
    double lowest = infinity;
    for (const LawScore& score : comparison.scores) {
        lowest = std::min(lowest, score.aic);
    }
    const auto twoDecimals = [](double value) { return Cell::input(std::round(value * 100) / 100); };
    for (const LawScore& score : comparison.scores) {
        const LawFit& fit = *comparison.find(score.law);
        const std::string verdict = score.law == comparison.best ? "Recommended"
                                    : !fit.converged             ? "Did not converge"
                                    : !score.sound ? "Cannot determine " + listed(fit.undetermined(), "and", 3)
                                                   : "";
        if (score.law == comparison.best) {
            table.strongRows = {table.rows.size()};
        }
        table.rows.push_back({lawTitle(score.law), Cell::whole(score.freeParameters), twoDecimals(score.logLikelihood),
                              twoDecimals(score.aic), twoDecimals(score.aic - lowest), verdict});
    }
    table.note = "AIC weighs how well a law fits against how many parameters it takes. Lower is better; a difference "
                 "below 2 means little, and one above 10 is decisive.";
    if (comparison.pairs != comparison.fits.front().pairs) {
        table.note += fmt::format(" All laws are scored on the {} that come before any improvement.",
                                  counted(comparison.pairs, "pair", "pairs"));
    }
    return table;
}

Table testsTable(const LawComparison& comparison) {
    Table table{"Likelihood-ratio tests",
                {"Simpler law", "Richer law", "Chi-square", "Degrees of freedom", "p-value", "Richer law needed?"}};
    for (const LawTest& test : comparison.tests) {
        table.rows.push_back({lawTitle(test.simpler), lawTitle(test.richer), test.statistic, Cell::whole(test.degrees),
                              pValueCell(test.pValue), test.pValue < 0.05 ? "Yes" : "No"});
    }
    table.note = "The p-value is the chance of so large a gain if the simpler law were true.";
    return table;
}

} // namespace

std::string inSentence(Law law) {
    return std::string(traitsOf(law).inSentence);
}

Table lawParametersTable(const LawFit& fit) {
    Table table{"Parameters: " + inSentence(fit.law),
                {"Parameter", "Estimate", "Standard error", "95 % from", "95 % to"}};
    const bool tested = traitsOf(fit.law).needsAges() || !fit.covariates.empty();
    if (tested) {
        table.columns.emplace_back("p-value against 1");
    }
    if (tested || !fit.sound()) {
        table.columns.emplace_back("Meaning");
    }
    for (const LawParameter& parameter : fit.parameters) {
        const std::string unit = parameter.kind == Kind::Rate    ? perUnit(fit.unit)
                                 : parameter.kind == Kind::Scale ? plural(fit.unit)
                                                                 : "";
        std::vector<Cell> row{withUnit(parameter.label, unit), shown(parameter), parameter.se, parameter.low,
                              parameter.high};
        if (tested) {
            row.push_back(pValueCell(parameter.pValue));
        }
        row.emplace_back(meaningOf(parameter));
        row.resize(table.columns.size());
        table.rows.push_back(std::move(row));
    }
    std::vector<std::string> notes;
    if (traitsOf(fit.law).byAge()) {
        notes.push_back(fmt::format("The rate at an age of t {} is a·b·t^(b−1).", plural(fit.unit)));
    }
    if (fit.grading.fine) {
        notes.emplace_back(
            "These rates sum up the finer bands: they give a new asset the same mean time in each grade.");
    }
    if (!fit.covariates.empty()) {
        notes.push_back(fmt::format("The law's own parameters are for {}; multipliers act on the rates.",
                                    describeAsset(fit, std::vector<double>(fit.covariates.size()))));
    }
    table.note = joined(notes, " ");
    return table;
}

Table meanStaysTable(const LawFit& fit, std::span<const double> asset) {
    const std::string unit = plural(fit.unit);
    const bool byAge = traitsOf(fit.law).byAge();
    Table table{"Mean stay in each grade", {"Grade", withUnit("Mean stay", unit), "95 % from", "95 % to"}};
    if (byAge) {
        table.columns.push_back(withUnit("If entered at age", unit));
    }
    for (const MeanStay& stay : meanStaysFor(fit, asset)) {
        table.rows.push_back({fit.states[stay.state], shown(stay), stay.low, stay.high, stay.fromAge});
        table.rows.back().resize(table.columns.size());
    }
    table.note = fit.covariates.empty() ? "" : fmt::format("For {}.", describeAsset(fit, asset));
    return table;
}

Table pairCountsTable(const LawFit& fit) {
    Table table{"Pairs of inspections used", {"From"}};
    for (std::size_t from = 0; from < fit.states.size(); ++from) {
        table.columns.push_back("To " + fit.states[from]);
        std::vector<Cell>& row = table.rows.emplace_back(1, fit.states[from]);
        for (const std::size_t count : fit.counts[from]) {
            row.push_back(Cell::whole(count));
        }
    }
    return table;
}

Table judgementsTable(const LawFit& alone, const LawFit& combined, std::span<const Judgement> judgements) {
    Table table{withUnit("Mean stay with the experts' judgement", plural(alone.unit)),
                {"Grade", "Experts", "Records alone", "95 % interval", "Combined", "Combined 95 % interval"}};
    for (std::size_t i = 0; i < alone.meanStays.size(); ++i) {
        const std::string& grade = alone.states[alone.meanStays[i].state];
        std::vector<std::string> views;
        for (const Judgement& judgement : judgements) {
            if (lowerAscii(trimmed(judgement.state)) == lowerAscii(grade)) {
                views.push_back(intervalText({.low = judgement.low, .high = judgement.high, .determined = true}));
            }
        }
        table.rows.push_back({grade, joined(views, "; "), shown(alone.meanStays[i]), intervalText(alone.meanStays[i]),
                              shown(combined.meanStays[i]), intervalText(combined.meanStays[i])});
    }
    table.note = "A judgement counts as being 95 % sure that the mean stay lies in its range. The more the records "
                 "say, the less it moves the estimate.";
    return table;
}

Answer lawFitAnswer(const LawFit& fit, std::span<const double> asset) {
    Answer answer{.title = lawTitle(fit.law), .warnings = fit.warnings};
    std::vector<std::string> stays;
    for (const MeanStay& stay : meanStaysFor(fit, asset)) {
        if (stay.determined) {
            stays.push_back(
                fmt::format("{} in {}", formatTime(stay.value, fit.unit, 3), inQuotes(fit.states[stay.state])));
        }
    }
    const std::string kind = describeAsset(fit, asset);
    answer.sentence = stays.empty() ? "These records cannot tell how long any grade lasts."
                                    : fmt::format("On average an asset{} stays {}.",
                                                  kind.empty() ? "" : " (" + kind + ")", listed(stays, "and", 6));
    if (const std::string life = lifeInWords(meanLifeFor(fit, asset), fit.unit); !life.empty()) {
        answer.notes.push_back(fmt::format("With no work done, a new asset{} reaches {} after {} on average.",
                                           kind.empty() ? "" : " (" + kind + ")", gradeInWords(fit.states.back()),
                                           life));
    }
    if (std::isfinite(fit.logLikelihood) && !fit.choice) {
        answer.notes.push_back(fmt::format("{}, fitted to {} of inspections: log-likelihood {}, AIC {}.",
                                           capitalised(describeFit(fit)), counted(fit.pairs, "pair", "pairs"),
                                           formatNumber(fit.logLikelihood, 6), formatNumber(fit.aic(), 6)));
    }
    answer.blocks = {lawParametersTable(fit), meanStaysTable(fit, asset), pairCountsTable(fit)};
    return answer;
}

std::string recommendation(const LawComparison& comparison) {
    if (!comparison.best) {
        return "No law can be recommended, as the records cannot determine any of them: add records, or an expert's "
               "judgement.";
    }
    std::vector<LawScore> ranked = comparison.scores;
    std::stable_sort(ranked.begin(), ranked.end(), [](const LawScore& a, const LawScore& b) { return a.aic < b.aic; });
    const auto best =
        std::find_if(ranked.begin(), ranked.end(), [&](auto& score) { return score.law == comparison.best; });
    const auto rival = std::find_if(best + 1, ranked.end(), [](const LawScore& score) { return score.sound; });
    const std::string use = "Use " + inSentence(best->law);
    if (best->aic > ranked.front().aic + 0.01) {
        return fmt::format("{} for now: it is the best law that these records can determine; the AIC of {} is {} "
                           "lower, but they cannot determine {}.",
                           use, inSentence(ranked.front().law), formatNumber(best->aic - ranked.front().aic, 3),
                           listed(comparison.find(ranked.front().law)->undetermined(), "and", 4));
    }
    if (rival == ranked.end()) {
        return use + ": it is the only law that these records can determine.";
    }
    const double lead = rival->aic - best->aic;
    return lead < 2 ? fmt::format("{}: it has the lowest AIC, though the records hardly tell it from {}.", use,
                                  inSentence(rival->law))
                    : fmt::format("{}: {}. It beats the next best, {}, by {} points of AIC.", use,
                                  traitsOf(best->law).claim, inSentence(rival->law), formatNumber(lead, 3));
}

Answer lawComparisonAnswer(const LawComparison& comparison) {
    Answer answer{.title = "Which law?", .sentence = recommendation(comparison), .warnings = comparison.warnings};
    answer.blocks.emplace_back(scoresTable(comparison));
    if (!comparison.tests.empty()) {
        answer.blocks.emplace_back(testsTable(comparison));
    }
    // What holds for the records is said once; what holds for one law, with its name.
    for (const LawFit& fit : comparison.fits) {
        for (const std::string& warning : fit.warnings) {
            const auto shared = std::count_if(comparison.fits.begin(), comparison.fits.end(), [&](const LawFit& other) {
                return std::find(other.warnings.begin(), other.warnings.end(), warning) != other.warnings.end();
            });
            const std::string text = shared > 1 ? warning : lawTitle(fit.law) + ": " + warning;
            if (std::find(answer.warnings.begin(), answer.warnings.end(), text) == answer.warnings.end()) {
                answer.warnings.push_back(text);
            }
        }
    }
    return answer;
}

std::string describeFit(const LawFit& fit) {
    return fit.peak->histories ? describeForm(fit.peak->histories->form()) : inSentence(fit.law);
}

std::string lifeInWords(const Uncertain& life, TimeUnit unit) {
    return life.determined ? fmt::format("{} (95 % interval {})", formatTime(life.value, unit, 3), intervalText(life))
                           : "";
}

} // namespace sojourn
