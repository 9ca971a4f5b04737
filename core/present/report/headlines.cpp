#include "core/present/report/headlines.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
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
    figure.aside = formatWhole(static_cast<double>(assets.count())) + " assets in all";
    return figure;
}

Figure meanLife(const Study& study, const LawStudy& laws, const Progress& progress) {
    const double scale =
        std::max(study.deterioration(progress)->usualAgeAtEntry(static_cast<int>(laws.fit.states.size()) - 1), 1e-6);
    const std::array<LastSeen, 1> fresh{};
    const Outlook outlook = study.deterioration(progress)
                                ->outlooks(
                                    fresh, [](std::size_t) { return std::vector<double>(); }, scale / 10, progress)
                                .front();
    const std::string kind = describeAsset(laws.fit, laws.asset);
    return {"life",
            "Mean life",
            outlook.remainingLife,
            false,
            plural(laws.fit.unit),
            fmt::format("From new to the last grade with no work done, under {}{}.", traitsOf(laws.fit.law).inSentence,
                        kind.empty() ? "" : ", for " + kind),
            true,
            lawTitle(laws.fit.law)};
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
            const InspectionPlan plan = bestPlan(planProblemOf(study, progress), progress);
            const bool pays = plan.solution.cost.total() < plan.runToFailure.cost.total();
            return Figure{"plan-cost",
                          "Best plan, " + perUnit(plan.unit),
                          (pays ? plan.solution : plan.runToFailure).cost.total(),
                          false,
                          project.currency,
                          "What each asset costs in the long run under the best plan, at constant rates of wear.",
                          false,
                          "for each asset"};
        });
    }
    const auto& fleet = project.sections.get<FleetSettings>();
    if (fleet.budget && fleet.aim == FleetAim::Budget && project.model.time == TimeKind::Continuous) {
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
        const std::shared_ptr<const LawStudy> laws = study.chosenLaw(progress.part(0, 0.8));
        assessment.figures = {lastGradeNow(*study.assets(progress.silent()))};
        assessment.warnings = laws->histories->warnings;
        assessment.warnings.insert(assessment.warnings.end(), laws->fit.warnings.begin(), laws->fit.warnings.end());
        try {
            // Without a failure on record a mean life would be an extrapolation, as the warnings say.
            if (const std::vector<int>& found = laws->histories->state;
                std::count(found.begin(), found.end(), std::ssize(laws->fit.states) - 1) > 0) {
                assessment.figures.push_back(meanLife(study, *laws, progress.silent()));
            }
        } catch (const Error& error) {
            assessment.warnings.push_back("There is no mean life. " + error.problems().front().reason());
        }
        addAdvice(assessment, study, *laws->histories, progress.silent());
    });
}

Assessment assessMachine(const Study& study, const Progress& progress) {
    return listingProblems([&](Assessment& assessment) {
        const std::shared_ptr<const LifetimeFit> fit = study.life(progress);
        const LifeDistribution& best = fit->fits[fit->best];
        const std::string unit = plural(fit->unit);
        assessment.figures = {
            {"b10", "B10 life", best.quantile(0.1), false, unit, "The age by which a tenth have failed."},
            {"median", "Median life", best.quantile(0.5), false, unit, "The age by which half have failed."},
            {"life", "Mean life", best.mean(), false, unit, "Under the distribution that fits best.", true,
             capitalised(std::string(keyword(best.distribution)))},
            count("failures", "Failures on record", static_cast<double>(fit->failures), "",
                  "The more there are, the surer the life.", true)};
        assessment.figures.back().aside = formatWhole(static_cast<double>(fit->running)) + " still running";
        assessment.warnings = fit->warnings;
    });
}

} // namespace sojourn
