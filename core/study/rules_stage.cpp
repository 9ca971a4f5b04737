#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/fit/inspections/panel.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/wear_model.hpp"
#include "core/study/study_stages.hpp"
#include "core/wear/law_traits.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

constexpr std::size_t draws = 40;
constexpr std::size_t mostKinds = 30;

/// Renewal and the replacement of what has failed are the plan's own.
std::vector<Treatment> treatmentsOfPlan(const Project& project) {
    std::vector<Treatment> rows = project.sections.get<FleetSettings>().treatments.value_or(std::vector<Treatment>());
    std::erase_if(rows, [](const Treatment& row) { return row.name == "Renew" || row.name == "Replace"; });
    return rows;
}

double discountOf(const Project& project, TimeUnit unit) {
    const double interest = project.sections.get<PlanSettings>().interest.value_or(0);
    if (!(interest >= 0 && interest < 10)) {
        throw Error(Place::option("--interest"), fmt::format("The rate of interest is {}.", formatNumber(interest)),
                    "Give a share a year, such as 0.04 or 4%.");
    }
    return std::log1p(interest) * project.calendar.factor(unit, TimeUnit::Year);
}

void fixRules(RulesProblem& problem, const std::vector<FixedRule>& rules) {
    std::vector<std::string> actions;
    actions.reserve(problem.prices.treatments.size() + Rule::FirstTreatment);
    for (int action = 0; action < Rule::FirstTreatment + std::ssize(problem.prices.treatments); ++action) {
        actions.push_back(problem.actionName(action));
    }
    problem.fixed.resize(problem.grades.size());
    for (const FixedRule& rule : rules) {
        const int grade = laws::gradeNamed(problem.grades, rule.grade, "--rule");
        problem.fixed[grade].interval = rule.interval;
        if (rule.action.empty()) {
            continue;
        }
        const auto action =
            static_cast<int>(std::find_if(actions.begin(), actions.end(),
                                          [&](const std::string& name) {
                                              return lowerAscii(name) == lowerAscii(trimmed(rule.action));
                                          }) -
                             actions.begin());
        if (action == std::ssize(actions)) {
            throw Error(Place::option("--rule"),
                        fmt::format("The rule for {} names the unknown action {}.", inQuotes(rule.grade),
                                    inQuotes(rule.action)),
                        didYouMean(rule.action, actions));
        }
        if (action >= Rule::FirstTreatment &&
            problem.prices.treatments[action - Rule::FirstTreatment].in(grade) == nullptr) {
            throw Error(
                Place::option("--rule"),
                fmt::format("The treatment {} does not list {}.", inQuotes(actions[action]), inQuotes(rule.grade)),
                "Choose another action, or add a row for this grade to the treatments.");
        }
        problem.fixed[grade].action = action;
    }
}

RulesProblem problemOf(const Study& study, const Project& project, double life, const Progress& progress) {
    const auto& settings = project.sections.get<PlanSettings>();
    RulesProblem problem{.grades = study.grades(progress)->states,
                         .unit = study.wearUnit(),
                         .perGrade = settings.perGrade,
                         .maxFailureRate = settings.maxFailureRate};
    problem.prices = {stopsOf(project, problem.unit),
                      pricedTreatments(problem.grades, treatmentsOfPlan(project),
                                       project.calendar.factor(TimeUnit::Day, problem.unit)),
                      gradeCostsOf(study, problem.grades), settings.downtimeCost.value_or(0), settings.hiddenFailure};
    problem.present = statedPractice(project, problem.grades, problem.unit);
    // A new asset may be left alone for longer than any one interval would allow.
    problem.intervals =
        intervalsToTry((settings.perGrade ? 1.4 : 1) * life, problem.present ? problem.present->interval : 0,
                       settings.shortest, settings.longest, settings.step);
    if (settings.perGrade) {
        fixRules(problem, settings.rules);
        problem.firstInterval = settings.firstInterval;
    }
    return problem;
}

void findKinds(NetworkPlan& network, const Register& assets, const std::vector<double>& typical,
               const std::optional<std::string>& by) {
    const std::vector<Covariate>& covariates = assets.histories->covariates;
    const auto chosen = std::find_if(covariates.begin(), covariates.end(), [&](const Covariate& covariate) {
        return by ? lowerAscii(covariate.name) == lowerAscii(trimmed(*by))
                  : !covariate.levels.empty() && covariate.levels.size() <= mostKinds;
    });
    if (chosen != covariates.end() && !chosen->levels.empty() && !typical.empty()) {
        network.by = static_cast<int>(chosen - covariates.begin());
        for (std::size_t level = 0; level < chosen->levels.size(); ++level) {
            network.kinds.push_back({chosen->name + "=" + chosen->levels[level], typical});
            network.kinds.back().covariates[network.by] = static_cast<double>(level);
        }
    }
    for (std::size_t asset = 0; asset < assets.count(); ++asset) {
        const double size = assets.size.empty() ? 1 : assets.size[asset];
        ++network.assets;
        network.size += size;
        if (network.by >= 0) {
            NetworkPlan::Kind& kind = network.kinds[static_cast<std::size_t>(chosen->values[assets.latest(asset)])];
            ++kind.assets;
            kind.size += size;
        }
    }
}

void warnOfModel(NetworkPlan& network, const Study& study, const Project& project) {
    if (!study.followsRecords() && isWearModel(project)) {
        const std::vector<double> costs = compile(wearAlone(project)).chain.entryCost;
        if (std::any_of(costs.begin(), costs.end(), [](double cost) { return cost != 0; })) {
            network.warnings.emplace_back("The model has a cost on entering a grade, which the plan leaves out. Give "
                                          "it as a cost of time in that grade.");
        }
    }
    if (!network.isFor.empty() && network.kinds.empty()) {
        network.warnings.push_back(fmt::format(
            "This plan is for assets with {}. Other kinds wear at other rates, and may need another plan{}.",
            network.isFor, optionHint("--by or --for")));
    }
}

} // namespace

double NetworkPlan::total() const {
    double sum = kinds.empty() ? size * plan.best.outcome.total() : 0;
    for (const Kind& kind : kinds) {
        sum += kind.size * kind.plan.best.outcome.total();
    }
    return sum;
}

std::vector<double> gradeCostsOf(const Study& study, const std::vector<std::string>& grades) {
    const Project project = study.project();
    std::vector<double> costs(grades.size());
    if (!study.followsRecords() && (isWearModel(project) || isPlanProject(project))) {
        costs = compile(wearAlone(project)).chain.costRate;
        std::for_each(costs.begin(), costs.end(),
                      [&](double& cost) { cost *= project.calendar.factor(study.wearUnit(), project.timeUnit); });
    }
    for (const GradeCost& cost : project.sections.get<PlanSettings>().gradeCosts) {
        if (!(cost.cost >= 0)) {
            throw Error(Place::option("--grade-cost"),
                        fmt::format("Time in {} costs {}.", inQuotes(cost.grade), formatNumber(cost.cost)),
                        "Give a cost of 0 or more.");
        }
        costs[laws::gradeNamed(grades, cost.grade, "--grade-cost")] = cost.cost;
    }
    return costs;
}

std::shared_ptr<const NetworkPlan> rulesOf(const Study& study, const Progress& progress) {
    const Project project = study.project();
    const auto& settings = project.sections.get<PlanSettings>();
    const std::shared_ptr<const Register> assets =
        hasInspections(project) ? study.assets(progress.part(0, 0.05)) : nullptr;
    if (study.followsRecords()) {
        checkFailureIsKnown(*assets->histories, project);
    }
    const std::shared_ptr<const Deterioration> wear = study.deterioration(progress.part(0.05, 0.4));
    return study.stages->rules.get(
        {wear, assets, settings, treatmentsOfPlan(project), project.parameters}, progress, [&] {
            NetworkPlan network{.warnings = study.warningsOfWear(progress.part(0.4, 0.7))};
            const std::shared_ptr<const LawStudy> laws =
                study.followsRecords() ? study.chosenLaw(progress.silent()) : nullptr;
            network.isFor = laws ? describeAsset(laws->fit, laws->asset) : "";
            if (assets) {
                findKinds(network, *assets, laws ? laws->asset : std::vector<double>(), settings.by);
            }
            const double mean = meanLifeOf(wear->wear());
            if (std::isinf(mean)) {
                network.warnings.emplace_back("At these rates an asset may never fail, so inspections have little to "
                                              "prevent. Look for a grade that no asset was seen to leave.");
            }
            const RulesProblem problem = problemOf(
                study, project, std::isfinite(mean) ? mean : std::max(wear->usualAgeAtEntry(wear->grades() - 1), 1.0),
                progress.silent());
            const double discount = discountOf(project, problem.unit);
            std::vector<std::vector<double>> covariates(1);
            for (const NetworkPlan::Kind& kind : network.kinds) {
                covariates.push_back(kind.covariates);
            }
            const auto wears = study.stages->planWear.get(
                {wear, covariates, problem.times(), settings.hiddenFailure, discount}, progress, [&] {
                    std::vector<PlanWear> made;
                    made.reserve(covariates.size());
                    for (const std::vector<double>& kind : covariates) {
                        made.push_back(planWearOf(*wear, kind, problem.times(), settings.hiddenFailure, discount));
                    }
                    return made;
                });
            parallelFor(covariates.size(), 1, progress.part(0.7, 1), [&](std::size_t kind, std::size_t) {
                (kind == 0 ? network.plan : network.kinds[kind - 1].plan) =
                    bestRules(problem, (*wears)[kind], progress.silent());
            });
            network.warnings.insert(network.warnings.end(), network.plan.warnings.begin(), network.plan.warnings.end());
            warnOfModel(network, study, project);
            return network;
        });
}

std::optional<PlanDoubt> doubtOfRules(const Study& study, const Progress& progress) {
    const std::shared_ptr<const NetworkPlan> network = rulesOf(study, progress.silent());
    const std::shared_ptr<const LawStudy> laws = study.followsRecords() ? study.chosenLaw(progress.silent()) : nullptr;
    if (!laws || !laws->fit.meanLife.determined) {
        return std::nullopt;
    }
    const RulesPlan& plan = network->plan;
    const bool hidden = plan.problem.prices.hiddenFailure;
    const std::shared_ptr<const Deterioration> wear = study.deterioration(progress.silent());
    const auto wears = study.stages->drawnWear.get({wear, {}, plan.times, hidden, plan.discount}, progress, [&] {
        std::vector<PlanWear> made(draws + 1);
        parallelFor(made.size(), 1, progress.part(0, 0.3), [&](std::size_t draw, std::size_t) {
            made[draw] = planWearOf(draw < draws ? *drawnDeterioration(laws->fit, laws->asset, draw) : *wear, {},
                                    plan.times, hidden, plan.discount, true);
        });
        return made;
    });
    return doubtOf(plan, wears->back(), std::span(*wears).first(draws), progress.part(0.3, 1));
}

} // namespace sojourn
