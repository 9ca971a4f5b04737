#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/study_stages.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {

namespace {

/// Null unless the project has records on the scale of its wear.
std::shared_ptr<const FleetState> assetsToday(const Study& study, const Progress& progress) {
    const Project& project = study.written;
    if (!hasInspections(project) || project.model.time == TimeKind::Discrete || !hasAnyWear(project)) {
        return nullptr;
    }
    const std::shared_ptr<const Register> records = study.assets(progress.part(0, 0.1));
    if (records->histories->states != study.grades(progress.silent())->states ||
        records->histories->unit != study.wearUnit()) {
        return nullptr;
    }
    const std::shared_ptr<const Deterioration> wear = study.deterioration(progress.part(0.1, 0.8));
    const Today today = todayOf(*records->histories, project.sections.get<RankingSettings>());
    return study.stages->today.get({records, wear, today}, progress,
                                   [&] { return fleetToday(*wear, *records, today, progress.part(0.8, 1)); });
}

} // namespace

std::vector<Treatment> treatmentsFor(const Project& project, const std::vector<std::string>& grades) {
    if (const auto& own = project.sections.get<FleetSettings>().treatments) {
        return *own;
    }
    const auto& settings = project.sections.get<PlanSettings>();
    std::optional<double> renewal = settings.renewal.cost;
    std::optional<double> failure = settings.failure.cost;
    if (isPlanProject(project)) {
        try {
            renewal = effortCost(project, plan_names::renewal);
            failure = effortCost(project, plan_names::failure);
        } catch (const Error&) {
            // While a parameter is wrong, the costs that the plan was made with stand in.
        }
    }
    std::vector<Treatment> treatments;
    for (std::size_t grade = 1; renewal && failure && grade < grades.size(); ++grade) {
        const bool failed = grade + 1 == grades.size();
        treatments.push_back(
            {failed ? "Replace" : "Renew", grades[grade], failed ? *failure : *renewal, grades.front()});
    }
    return treatments;
}

std::vector<double> countsAmong(const std::vector<std::string>& states, const std::vector<FleetCount>& counts,
                                const Place& place) {
    std::vector<double> byState(states.size());
    for (const FleetCount& count : counts) {
        if (count.count < 0) {
            throw Error(place,
                        fmt::format("The fleet has {} assets in {}.", formatNumber(count.count), inQuotes(count.state)),
                        "Give a count of 0 or more.");
        }
        const auto state = std::find(states.begin(), states.end(), count.state);
        if (state == states.end()) {
            throw Error(place,
                        fmt::format("The fleet has assets in {}, and there is no such state.", inQuotes(count.state)),
                        didYouMean(count.state, states));
        }
        byState[state - states.begin()] += count.count;
    }
    return byState;
}

std::vector<FleetCount> Study::fleetCounts(const Progress& progress) const {
    std::vector<FleetCount> counts = written.sections.get<FleetSettings>().counts;
    if (!counts.empty() || !hasInspections(written)) {
        return counts;
    }
    const std::shared_ptr<const Register> records = assets(progress);
    for (const std::string& state : records->histories->states) {
        counts.push_back({state});
    }
    if (const std::shared_ptr<const FleetState> today = assetsToday(*this, progress)) {
        for (const AssetState& kind : *today) {
            for (const AssetState::Share& share : kind.shares) {
                counts[share.grade].count += share.chance;
            }
        }
        return counts;
    }
    for (std::size_t asset = 0; asset < records->count(); ++asset) {
        ++counts[records->histories->state[records->latest(asset)]].count;
    }
    return counts;
}

std::shared_ptr<const FleetModel> Study::fleetModel(const std::vector<FleetCount>& counts, int steps,
                                                    const Progress& progress) const {
    const Project own = project();
    if (own.model.time == TimeKind::Discrete) {
        CompiledModel model(own);
        const Decisions decisions(own, model);
        return std::make_shared<const FleetModel>(FleetModel{decisions.chain, decisions.choices, decisions.present,
                                                             decisions.years, nullptr, model.warnings()});
    }
    if (!hasAnyWear(own)) {
        throw Error({}, "A forecast goes step by step, and this model is in continuous time.",
                    "Convert it to steps first, or use a model of wear alone.");
    }
    const std::shared_ptr<const Deterioration> wear = deterioration(progress.part(0, 0.5));
    const std::shared_ptr<const Labels> labels = grades(progress.silent());
    const std::shared_ptr<const FleetState> today = assetsToday(*this, progress.silent());
    const std::vector<double> byGrade = countsAmong(labels->states, counts);
    const std::vector<Treatment> treatments = treatmentsFor(own, labels->states);
    const double year = own.calendar.factor(TimeUnit::Year, wearUnit());
    return stages->fleetModel.get({wear, today, byGrade, treatments, year, steps}, progress, [&] {
        FleetModel model = yearlyModel(*wear, labels, fleetState(*wear, byGrade, today ? *today : FleetState()),
                                       treatments, year, steps, progress.part(0.8, 1));
        model.warnings = warningsOfWear(progress.silent());
        if (!wear->memoryless() && !today) {
            model.warnings.emplace_back(
                "The assets' ages are not known, so each is taken to have just entered its grade. Add records of "
                "inspections with ages, since older assets may fail sooner.");
        }
        return model;
    });
}

std::vector<FleetCount> countsToForecast(const Study& study, const Progress& progress) {
    const Model& model = study.written.model;
    std::vector<FleetCount> counts = study.fleetCounts(progress);
    if (counts.empty() && !model.states.empty()) {
        counts.push_back({model.start.empty() ? model.states[0].name : model.start, 100});
    }
    return counts;
}

std::shared_ptr<const FleetForecast> Study::forecast(const Progress& progress) const {
    const Project own = project();
    FleetSettings settings = own.sections.get<FleetSettings>();
    settings.counts = countsToForecast(*this, progress.silent());
    const std::shared_ptr<const FleetModel> model = fleetModel(settings.counts, settings.steps, progress.part(0, 0.6));
    const std::vector<std::string>& states = model->chain.labels->states;
    const std::optional<Practice> practice =
        own.model.time == TimeKind::Discrete ? std::nullopt : statedPractice(own, states, wearUnit());
    if (model->decisions().policyCount() <= 1) {
        settings.aim = FleetAim::PresentPolicy;
    }
    return stages->forecast.get({model, settings, practice}, progress, [&] {
        return forecastFleet(practice ? std::make_shared<const FleetModel>(underPractice(*model, *practice)) : model,
                             settings, countsAmong(states, settings.counts), progress.part(0.6, 1));
    });
}

} // namespace sojourn
