#include "core/present/report/headlines.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/fit/law_answer.hpp"
#include "core/present/network/programme_answer.hpp"
#include "core/study/machine.hpp"
#include "core/study/planning.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

template <class Fill>
Assessment listingProblems(const Fill& fill) {
    Assessment assessment;
    try {
        fill(assessment);
    } catch (const Error& error) {
        assessment.problems = error.problems();
    }
    return assessment;
}

Figure count(std::string key, std::string label, double value, std::string unit, std::string help, bool moreIsBetter) {
    Figure figure{std::move(key),  std::move(label), std::round(value), false,
                  std::move(unit), std::move(help),  moreIsBetter};
    figure.whole = true;
    return figure;
}

/// "Poor", or "Grade 5".
std::string lastGrade(const Histories& histories) {
    return (parseNumber(histories.states.back()) ? "Grade " : "") + histories.states.back();
}

Figure lastGradeNow(const Register& assets) {
    const Histories& histories = *assets.histories;
    double failed = 0;
    for (std::size_t asset = 0; asset < assets.count(); ++asset) {
        failed += histories.state[assets.latest(asset)] + 1 == std::ssize(histories.states) ? 1 : 0;
    }
    Figure figure = count("failed-now", lastGrade(histories) + " now", failed, failed == 1 ? "asset" : "assets",
                          "The assets that were in the last grade at their latest inspection.", false);
    figure.aside = "as last read, of " + formatWhole(static_cast<double>(assets.count()));
    return figure;
}

Figure meanLife(const LawStudy& laws) {
    const Uncertain life = meanLifeFor(laws.fit, laws.asset);
    const std::string kind = describeAsset(laws.fit, laws.asset);
    return {"life",
            "Mean life",
            life.value,
            false,
            plural(laws.fit.unit),
            fmt::format("From new to the last grade with no work done, under {}{}. Below it is the 95 % interval.",
                        describeFit(laws.fit), kind.empty() ? "" : ", for " + kind),
            true,
            life.determined ? fmt::format("{} to {}", formatNumber(life.low, 2), formatNumber(life.high, 2))
                            : "not determined"};
}

Figure checked(const BackTest& test) {
    Figure figure = count("checked", "Forecast checked on", test.all.count, "inspections", verdictOf(test), true);
    figure.aside = std::array{"too few to tell", "it holds", "it holds in part", "it fails"}.at(
        static_cast<std::size_t>(test.verdict()));
    return figure;
}

/// Each of these has a page, which says what is wrong if there is no figure.
void addAdvice(Assessment& assessment, const Study& study, const Histories& histories, const Progress& progress) {
    const Project project = study.project();
    const auto attempt = [&](const auto& make) {
        try {
            assessment.figures.push_back(make());
        } catch (const Error& error) {
            assessment.warnings.push_back(capitalised(error.problems().front().forReader()));
        }
    };
    if (canPlan(project)) {
        attempt([&] {
            const std::shared_ptr<const NetworkPlan> network = rulesOf(study, progress);
            const RulesPlan& plan = network->plan;
            return Figure{"plan-cost",
                          "Best plan, " + perUnit(plan.problem.unit),
                          (plan.inspectionPays() ? plan.best.outcome : plan.runToFailure).total(),
                          false,
                          project.currency,
                          "What each asset costs in the long run under the best plan.",
                          false,
                          network->size == network->assets ? "for each asset" : "for a unit of size"};
        });
    }
    const auto& fleet = project.sections.get<FleetSettings>();
    if (programmeLacks(project).empty()) {
        attempt([&] {
            const std::shared_ptr<const Programme> programme = programmeOf(study, progress);
            const std::vector<NetworkCourse::Year>& years = programme->course.years;
            Figure figure = count("failed-later",
                                  fmt::format("{} in {}", lastGrade(histories), counted(years.size(), "year", "years")),
                                  years.back().grades.back(), "assets",
                                  "The number expected in the last grade at the end of the work programme.", false);
            figure.aside = "with " + budgetInWords(*programme, project);
            return figure;
        });
    } else if (fleet.budget && fleet.aim == FleetAim::Budget && project.model.time == TimeKind::Continuous) {
        attempt([&] {
            Figure figure = count(
                "failed-later", fmt::format("{} in {}", lastGrade(histories), counted(fleet.steps, "year", "years")),
                study.forecast(progress)->forecast.steps.back().failed, "assets",
                "The number expected in the last grade, if the budget is put to its best use.", false);
            figure.aside = "with " + Wording(project).cost(*fleet.budget, 3) + " a year";
            return figure;
        });
    }
}

} // namespace

Assessment assessRegister(const Study& study, const Progress& progress) {
    return listingProblems([&](Assessment& assessment) {
        const std::shared_ptr<const Register> assets = study.assets(progress);
        const std::vector<long>& rows = assets->histories->row;
        assessment.figures = {lastGradeNow(*assets),
                              count("inspections", "Inspections",
                                    static_cast<double>(std::ssize(rows) - std::count(rows.begin(), rows.end(), 0)), "",
                                    "The readings that could be used.", true)};
        assessment.warnings = assets->histories->warnings;
    });
}

Assessment assessNetwork(const Study& study, const Progress& progress) {
    return listingProblems([&](Assessment& assessment) {
        const std::shared_ptr<const Register> assets = study.assets(progress.part(0, 0.1));
        const Histories& histories = *assets->histories;
        assessment.figures = {lastGradeNow(*assets)};
        assessment.warnings = histories.warnings;
        const std::vector<std::string> doubts = study.warningsOfWear(progress.part(0.1, 0.9));
        assessment.warnings.insert(assessment.warnings.end(), doubts.begin(), doubts.end());
        // Without a failure on record a mean life would be an extrapolation, as the warnings say.
        if (study.followsRecords() &&
            std::count(histories.state.begin(), histories.state.end(), std::ssize(histories.states) - 1) > 0) {
            assessment.figures.push_back(meanLife(*study.chosenLaw(progress.silent())));
        }
        addAdvice(assessment, study, histories, progress.silent());
        try {
            if (const std::shared_ptr<const BackTests> tests =
                    study.followsRecords() ? study.backTest(progress.silent()) : nullptr) {
                assessment.figures.push_back(checked(tests->fair()));
            }
        } catch (const Error& error) {
            error.rethrowIfNumerical(); // The warnings say why there is none.
        }
    });
}

Assessment assessMachine(const Study& study, const Progress& progress) {
    return listingProblems([&](Assessment& assessment) {
        const std::shared_ptr<const Machine> machine = machineOf(study, progress.part(0, 0.5));
        const Project project = study.project();
        const LifeDistribution& life = machine->life.life;
        const std::string unit = plural(machine->unit);
        std::vector<Figure>& figures = assessment.figures;
        figures = {
            {"b10", "B10 life", life.quantile(0.1), false, unit, "The age by which a tenth of new units have failed."},
            {"median", "Median life", life.quantile(0.5), false, unit, "The age by which half have failed."},
            {"life", "Mean life", life.mean(), false, unit, "From new to the first failure.", true,
             capitalised(machine->name)}};
        figures[2].label = machine->life.kept ? "New to first failure" : figures[2].label;
        if (!hasTypedLife(project) && machine->draws.empty()) {
            std::ranges::for_each(figures, [](Figure& figure) { figure.aside = "at least: none has failed"; });
        }
        if (canReplace(project)) {
            const Replacement best = replacementOf(study, progress.part(0.5, 1));
            const std::optional<double> year = useInAYear(project);
            figures[1] = figures[2];
            figures[2] = {"age",
                          machine->life.kept ? "Overhaul every" : "Replace at",
                          best.pays() ? roundToDigits(best.age, 3) : undefined,
                          false,
                          best.pays() ? unit : "",
                          "The age of planned work that costs least.",
                          true,
                          best.pays() ? "" : "No age pays"};
            figures[2].whole = best.pays() && best.age >= 100;
            figures.push_back({"cost", "Cost " + (year ? "a year" : perUnit(machine->unit)),
                               best.cost * year.value_or(1), false, project.currency, "Of one unit, at that age.",
                               false, "for each unit"});
        } else if (!hasTypedLife(project)) {
            const std::size_t failures =
                hasWorkOrders(project) ? repairsOf(study)->orders.failures() : study.life()->failures;
            figures.push_back(count("failures", "Failures on record", static_cast<double>(failures), "",
                                    "The more there are, the surer the life.", true));
            figures.back().aside = formatWhole(static_cast<double>(hasWorkOrders(project) ? machine->inService.size()
                                                                                          : study.life()->running)) +
                                   " still running";
        }
        assessment.warnings = machine->warnings;
    });
}

} // namespace sojourn
