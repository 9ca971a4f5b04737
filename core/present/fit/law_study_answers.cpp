#include "core/present/fit/law_study_answers.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/answer/text_output.hpp"
#include "core/base/text.hpp"
#include "core/present/fit/law_answer.hpp"
#include "core/records/histories/inspections.hpp"

#include <fmt/core.h>

#include "core/answer/wording.hpp"
#include "core/fit/inspections/law_coordinates.hpp"
#include "core/present/fit/back_test_answer.hpp"
#include "core/present/fit/grading_tables.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

Plot sharesPlot(const LawFit& fit, const std::string& ageTitle, std::span<const AgeBand> bands) {
    Plot plot{"Grades found (points) and expected (lines)",
              {.title = ageTitle, .low = 0},
              chanceAxis("Share of inspections")};
    plot.wide = true;
    const std::vector<int> colours = gradeColours(fit.states.size());
    for (std::size_t grade = 0; grade < fit.states.size(); ++grade) {
        Series expected{.name = fit.states[grade], .colour = colours[grade]};
        Series found{.name = fit.states[grade] + ", found",
                     .style = Series::Style::Points,
                     .colour = expected.colour,
                     .inLegend = false};
        for (const AgeBand& band : bands) {
            expected.add((band.from + band.to) / 2, band.expected[grade] / band.inspections);
            found.add((band.from + band.to) / 2, band.observed[grade] / band.inspections);
            found.remarks.push_back(
                fmt::format("{} of {} inspections", formatWhole(band.observed[grade]), formatWhole(band.inspections)));
        }
        plot.series.push_back(std::move(expected));
        plot.series.push_back(std::move(found));
    }
    return plot;
}

std::string rangeOf(const AgeBand& band) {
    return fmt::format("{} to {}", formatNumber(band.from, 3), formatNumber(band.to, 3));
}

Table sharesTable(const LawFit& fit, const std::string& ageTitle, std::span<const AgeBand> bands) {
    Table table{"Share of each grade by age", {ageTitle, "Inspections", "Share"}};
    for (const std::string& grade : fit.states) {
        table.columns.push_back(withUnit("In " + grade, "%"));
    }
    for (const AgeBand& band : bands) {
        std::vector<Cell> found{rangeOf(band), Cell::whole(band.inspections), "Found"};
        std::vector<Cell> expected{"", "", "Expected"};
        for (std::size_t grade = 0; grade < fit.states.size(); ++grade) {
            found.push_back(Cell::input(std::round(1000 * band.observed[grade] / band.inspections) / 10));
            expected.push_back(Cell::input(std::round(1000 * band.expected[grade] / band.inspections) / 10));
        }
        table.rows.push_back(std::move(found));
        table.rows.push_back(std::move(expected));
    }
    table.note = "Each inspection is expected from the asset's earlier ones, so assets that drop out do not bias it.";
    return table;
}

/// The life of a new asset under each law whose fit converged.
std::vector<Block> livesOfLaws(const LawStudy& study, std::vector<std::string>& warnings, const Progress& progress) {
    const Wording wording(Project{.timeUnit = study.fit.unit});
    std::vector<std::pair<Law, Life>> lives;
    double until = 0;
    std::vector<const LawFit*> fits{&study.fit};
    for (std::size_t i = 0; study.comparison && !study.fit.choice && i < study.comparison->fits.size(); ++i) {
        fits.insert(fits.end(), study.comparison->fits[i].law == study.fit.law ? 0 : 1, &study.comparison->fits[i]);
    }
    std::sort(fits.begin(), fits.end(), [](const LawFit* a, const LawFit* b) { return a->law < b->law; });
    for (const LawFit* each : fits) {
        const LawFit& fit = *each;
        try {
            Life life(chainOf(wearOf(fit, study.asset), fit.states), {}, Accuracy::Chart, progress);
            if (fit.converged && life.eventualFailure() > 0) {
                const double horizon = roundEndUp(life.quantile(0.99 * life.eventualFailure()));
                until = until == 0 || fit.law == study.fit.law ? horizon : until;
                lives.emplace_back(fit.law, std::move(life));
            }
        } catch (const Error& error) {
            warnings.push_back(fmt::format("{} is not drawn. {}", lawTitle(fit.law), error.problems().front().what));
        }
    }
    if (lives.empty() || !std::isfinite(until)) {
        return {Paragraph{"No asset was seen to fail, so the records do not give a life."}};
    }
    Plot survival = survivalPlot(wording, until);
    survival.x.title = wording.timeAxis("Age").title;
    survival.wide = true;
    Plot density{"Life density",
                 survival.x,
                 {.title = withUnit("Share that fails", wording.perTime()), .percent = true, .low = 0}};
    Plot intensity{"Cumulative intensity", survival.x, {.title = "−ln(survival)", .low = 0}};
    Table table{withUnit("Life of a new asset", wording.timeUnit()), {"Law", "Mean"}};
    for (const double chance : RemainingLife::chances) {
        table.columns.push_back(formatPercent(chance, 2) + " fail by");
    }
    const std::vector<double> times = evenTimes(until, false);
    for (auto& [law, life] : lives) {
        const bool chosen = law == study.fit.law;
        Series curve = survivalSeries(life, times, false, lawTitle(law), static_cast<int>(law));
        curve.style = chosen ? Series::Style::Line : Series::Style::Dashed;
        survival.series.push_back(curve);
        Series& failing = density.series.emplace_back(Series{curve.name, curve.style, curve.colour});
        Series& summed = intensity.series.emplace_back(failing);
        for (std::size_t i = 0; i < times.size(); ++i) {
            summed.add(times[i], curve.y[i] > 1e-3 ? -std::log(curve.y[i]) : undefined);
            if (i > 0) {
                failing.add((times[i - 1] + times[i]) / 2,
                            std::max(0.0, curve.y[i - 1] - curve.y[i]) / (times[i] - times[i - 1]));
            }
        }
        const RemainingLife summary = remainingLife(life);
        std::vector<Cell> row{lawTitle(law), summary.mean};
        row.insert(row.end(), summary.quantiles.begin(), summary.quantiles.end());
        chosen ? table.addStrongRow(row) : table.rows.push_back(row);
        if (chosen) {
            markQuantiles(survival, summary);
        }
    }
    const std::string kind = describeAsset(study.fit, study.asset);
    table.note =
        (kind.empty() ? "" : "For " + kind + ". ") + "Beyond the ages in the records, a law is an extrapolation.";
    return {survival, density, intensity, table};
}

/// The factor around the truth within which nine refits in ten fall; infinite if a good part of them could not tell.
double looseness(const Recovery& recovery, int count) {
    return 10 * recovery.determined < 9 * count
               ? infinity
               : std::max(recovery.high / recovery.truth.value, recovery.truth.value / recovery.low);
}

} // namespace

Answer whichLawAnswer(const LawStudy& study) {
    Answer answer = lawFitAnswer(study.fit, study.asset);
    if (study.judged()) {
        answer.blocks.insert(answer.blocks.begin(),
                             judgementsTable(study.alone, study.fit, study.settings.options.judgements));
        answer.notes.emplace_back("These estimates combine the records with the experts' judgement.");
    }
    const std::vector<Block> grading = gradingTables(study.fit, *study.histories);
    answer.blocks.insert(answer.blocks.end() - 1, grading.begin(), grading.end());
    if (const std::shared_ptr<const ModelChoice>& choice = study.fit.choice) {
        answer.title = "The best model";
        if (meanLifeFor(study.fit, study.asset).determined) {
            std::swap(answer.sentence, answer.notes.front());
        }
        answer.notes.push_back(joined(choice->reasons, " "));
        // The parameters matter least to a planner, and come last.
        const auto parameters = answer.blocks.begin() + (study.judged() ? 1 : 0);
        std::rotate(parameters, parameters + 1, answer.blocks.end() - 1);
        answer.blocks.insert(answer.blocks.end() - 2, candidatesTable(*choice, study.fit.unit));
    } else if (study.comparison) {
        const Answer compared = lawComparisonAnswer(*study.comparison);
        answer.notes.insert(answer.notes.begin(), std::exchange(answer.sentence, compared.sentence));
        answer.title = compared.title;
        answer.blocks.insert(answer.blocks.begin() + (study.judged() ? 1 : 0), compared.blocks.begin(),
                             compared.blocks.end());
        answer.warnings = compared.warnings;
        for (const std::string& warning : study.fit.warnings) {
            if (std::find(study.alone.warnings.begin(), study.alone.warnings.end(), warning) ==
                study.alone.warnings.end()) {
                answer.warnings.push_back("With the judgement: " + warning);
            }
        }
    }
    answer.warnings.insert(answer.warnings.end(), study.histories->warnings.begin(), study.histories->warnings.end());
    return answer;
}

Answer agreementAnswer(const LawFit& fit, const Histories& histories, std::span<const AgeBand> bands) {
    const std::string ageTitle =
        withUnit(histories.timesAreAges ? "Age" : "Time since the first inspection", plural(fit.unit));
    // The variance of a count is at most that of a binomial with the same mean.
    double worst = 0;
    std::string where;
    for (const AgeBand& band : bands) {
        for (std::size_t grade = 0; grade < fit.states.size(); ++grade) {
            const double expected = band.expected[grade];
            const double gap = std::abs(band.observed[grade] - expected) /
                               std::sqrt(1 + expected * std::max(0.0, 1 - expected / band.inspections));
            if (gap > worst) {
                worst = gap;
                where = fmt::format("{} {} {}, {} of inspections found {} where it expects {}",
                                    histories.timesAreAges ? "at ages" : "after", rangeOf(band), plural(fit.unit),
                                    formatPercent(band.observed[grade] / band.inspections, 2),
                                    inQuotes(fit.states[grade]), formatPercent(expected / band.inspections, 2));
            }
        }
    }
    const std::string law = fit.peak->histories ? "the model" : inSentence(fit.law);
    return {.title = "Does it fit?",
            .sentence = worst < 3 ? fmt::format("The records agree with {}: at every age, the grades found differ from "
                                                "those expected by no more than chance.",
                                                law)
                                  : fmt::format("The records depart from {} by more than chance: {}.", law, where),
            .blocks = {sharesPlot(fit, ageTitle, bands), sharesTable(fit, ageTitle, bands)}};
}

Answer doesItFitAnswer(const LawStudy& study, const Progress& progress) {
    Answer answer = agreementAnswer(
        study.fit, *study.histories,
        observedAndExpected(*study.histories, study.fit, study.settings.options, progress.part(0, 0.7)));
    answer.warnings = study.fit.warnings;
    const std::vector<Block> lives = livesOfLaws(study, answer.warnings, progress.part(0.7, 1));
    answer.blocks.insert(answer.blocks.begin() + 1, lives.begin(), lives.end());
    return answer;
}

Refits refitsOf(const LawStudy& study, const Progress& progress) {
    return simulateAndRefit(*study.histories, study.fit, study.settings.options, study.settings.refits,
                            study.settings.seed, progress);
}

Answer refitsAnswer(const LawFit& fit, const Refits& refits) {
    Table table{"Refits of simulated records",
                {"Parameter", "Simulated with", "Median refit", "Low", "High", "Determined", "Interval holds it"}};
    Plot plot{"Where nine refits in ten fall", {.title = "Difference from the value simulated with", .percent = true}};
    plot.wide = true;
    std::vector<std::string> loose;
    double widest = 1;
    for (const Recovery& recovery : refits.parameters) {
        const auto outOf = [](int part, int whole) {
            return whole == 0 ? Cell() : Cell(fmt::format("{} of {}", part, whole));
        };
        const LawParameter& truth = recovery.truth;
        table.rows.push_back({truth.label, truth.value, recovery.median, recovery.low, recovery.high,
                              outOf(recovery.determined, refits.count), outOf(recovery.covered, recovery.determined)});
        // The coefficient of a power law is a rate at age 1, far from the records; its exponent says more.
        const double factor = looseness(recovery, refits.count);
        if (truth.kind == LawParameter::Kind::Coefficient && std::isfinite(factor)) {
            continue;
        }
        if (factor > 2) {
            loose.push_back(inQuotes(truth.label));
        } else {
            widest = std::max(widest, factor);
        }
        if (std::isfinite(factor) && truth.value > 0) {
            plot.spans.push_back({static_cast<int>(plot.y.categories.size()), recovery.low / truth.value - 1,
                                  recovery.high / truth.value - 1, factor > 2 ? 1 : 0});
            plot.y.categories.push_back(truth.label);
        }
    }
    Answer answer{.title = "Simulate and refit"};
    const std::string within = formatPercent(widest - 1, 2);
    answer.sentence =
        loose.empty()
            ? fmt::format("Records like these determine the whole law: nine refits in ten come within about {}.",
                          within)
        : plot.spans.empty() || widest == 1
            ? "Records like these cannot determine this law to within a factor of two."
            : fmt::format("Records like these cannot determine {} to within a factor of two; the rest they give to "
                          "within about {}.",
                          listed(loose, "and", 4), within);
    answer.notes.push_back(fmt::format("{}: {} of records were simulated from the fit, with the same assets and "
                                       "inspections, and each was fitted afresh without any judgement.",
                                       lawTitle(fit.law), counted(refits.count, "set", "sets")));
    table.note = "Nine refits in ten fall between low and high. A 95 % interval should hold the true value about 19 "
                 "times in 20.";
    table.note += fit.covariates.empty() ? "" : " The law's own parameters are for " + describeAsset(fit) + ".";
    if (!plot.spans.empty()) {
        plot.markers.push_back({.x = 0});
        answer.blocks.emplace_back(std::move(plot));
    }
    answer.blocks.emplace_back(std::move(table));
    return answer;
}

void writeSimulatedRecords(std::ostream& out, const LawStudy& study, const Progress& progress) {
    const Histories records =
        simulateRecords(*study.histories, study.fit, study.settings.options, study.settings.seed, progress);
    std::vector<Cell> row;
    for (const char* name : {"Asset", records.timesAreAges ? "Age" : "Time", "Grade"}) {
        row.emplace_back(unusedName(name, namesOf(records.covariates)));
    }
    for (const Covariate& covariate : records.covariates) {
        row.emplace_back(covariate.name);
    }
    writeDelimitedRow(out, row);
    for (std::size_t asset = 0; asset < records.assets.size(); ++asset) {
        progress.check();
        for (std::size_t i = records.first[asset]; i < records.first[asset + 1]; ++i) {
            row = {records.assets[asset], records.time[i], records.states[records.state[i]]};
            for (const Covariate& covariate : records.covariates) {
                row.push_back(covariate.levels.empty()
                                  ? Cell(covariate.values[i])
                                  : Cell(covariate.levels[static_cast<std::size_t>(covariate.values[i])]));
            }
            writeDelimitedRow(out, row);
        }
    }
}

Answer noInspectionsAnswer() {
    return Answer::notApplicable(
        "Ageing", "To see whether assets wear faster as they age, add the grades found at past inspections.",
        {"Add records", "records"});
}

std::shared_ptr<const LawStudy> lawsToShow(const Study& study, const Progress& progress) {
    const std::shared_ptr<const LawStudy> chosen = study.chosenLaw(progress.part(0, 0.5));
    return chosen->fit.choice ? chosen : study.laws(progress.part(0.5, 1));
}

Answer wearAnswer(const Study& study, const Progress& progress) {
    if (!hasInspections(study.written)) {
        return noInspectionsAnswer();
    }
    if (!study.followsRecords()) {
        const double life = meanLifeOf(study.deterioration(progress)->wear());
        return {"Wear",
                fmt::format("With no work done, a new asset reaches {} after {} on average.",
                            gradeInWords(study.grades(progress)->states.back()), formatTime(life, study.wearUnit(), 3)),
                {},
                study.warningsOfWear(progress)};
    }
    Answer answer = whichLawAnswer(*lawsToShow(study, progress.part(0, 0.5)));
    try {
        const Answer test = backTestChapter(study, progress.part(0.5, 1));
        const std::shared_ptr<const BackTests> tests = study.backTest(progress.silent());
        std::vector<std::string>& place =
            tests && tests->fair().verdict() == BackTest::Verdict::Poor ? answer.warnings : answer.notes;
        place.insert(place.begin(), test.sentence);
        for (const Plot* plot : test.all<Plot>()) {
            Plot titled = *plot;
            titled.title = "Back-test. " + titled.title;
            answer.blocks.insert(answer.blocks.begin() + std::ssize(answer.all<Plot>()), std::move(titled));
        }
    } catch (const Error& error) {
        answer.warnings.push_back("The fit has no back-test. " + error.problems().front().reason());
    }
    return answer;
}

Answer ageingChapter(const Study& source, const Progress& progress) {
    if (!hasInspections(source.written)) {
        return noInspectionsAnswer();
    }
    if (!source.followsRecords()) {
        return wearAnswer(source, progress);
    }
    const std::shared_ptr<const LawStudy> laws = lawsToShow(source, progress.part(0, 0.2));
    const LawStudy& study = *laws;
    Answer answer = whichLawAnswer(study);
    std::vector<Answer> parts{backTestChapter(source, progress.silent()),
                              doesItFitAnswer(study, progress.part(0.2, 0.3))};
    answer.notes.insert(answer.notes.begin(), parts.front().sentence);
    // Refits of large records take minutes, which a report should not.
    constexpr std::size_t mostPairsRefitted = 400'000;
    if (study.fit.pairs * study.settings.refits * (study.fit.peak->histories ? 10 : 1) <= mostPairsRefitted) {
        parts.push_back(refitsAnswer(study.fit, refitsOf(study, progress.part(0.3, 1))));
    } else {
        answer.notes.emplace_back("Simulate and refit is left out for records of this size; run it on the Wear page.");
    }
    // The chapter on the records has the pairs already.
    answer.blocks.pop_back();
    for (const Answer& part : parts) {
        answer.append(part);
    }
    return answer;
}

} // namespace sojourn
