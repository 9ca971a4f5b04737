#include "core/study/study.hpp"

#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/fit/inspections/histories/best_model.hpp"
#include "core/project/changes.hpp"
#include "core/records/guess/panel_guess.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/study_kind.hpp"
#include "core/study/study_stages.hpp"

namespace sojourn {
namespace {

/// Those of the values, such as "Site=inland", that the fit knows.
std::vector<std::string> knownValues(const LawFit& fit, std::vector<std::string> values) {
    std::erase_if(values, [&](const std::string& value) {
        try {
            assetWith(fit, {&value, 1});
            return false;
        } catch (const Error&) {
            return true;
        }
    });
    return values;
}

LawSettings lawSettingsOf(const Study& study) {
    LawSettings settings = study.written.sections.get<LawSettings>();
    settings.options = lawOptionsOf(study.written);
    // A model that was written out without saying how it was picked was picked by AIC.
    const bool written = study.prefers == WearSource::Model && !study.written.model.states.empty();
    settings.pick = settings.pick.value_or(written ? LawPick::ByAic : LawPick::Best);
    return settings;
}

std::shared_ptr<const LawStudy> studyOfLaws(const Study& study, bool compared, const Progress& progress) {
    const std::shared_ptr<const Register> assets = study.assets(progress.part(0, 0.1));
    LawSettings settings = lawSettingsOf(study);
    settings.cut.clear();
    LawOptions alone = settings.options;
    alone.judgements.clear();
    std::shared_ptr<const LawComparison> comparison;
    if (compared || (!settings.law && settings.pick == LawPick::ByAic)) {
        comparison = study.stages->comparison.get(
            {assets, alone}, progress, [&] { return compareLaws(*assets->histories, alone, progress.part(0.1, 0.8)); });
    }
    return study.stages->laws.get({assets, comparison, settings}, progress, [&] {
        const Progress rest = progress.part(comparison ? 0.8 : 0.1, 1);
        LawSettings anyAsset = settings;
        anyAsset.asset.clear();
        const auto best = [&] { return fitBestModel(*assets->histories, alone, rest); };
        LawStudy laws = !settings.law && settings.pick == LawPick::Best
                            ? studyOfFit(assets->histories, std::move(anyAsset),
                                         *study.stages->best.get({assets, alone}, progress, best), rest)
                            : studyLaws(assets->histories, std::move(anyAsset), rest, comparison);
        laws.comparison = comparison;
        laws.settings.asset = knownValues(laws.fit, settings.asset);
        laws.asset = assetWith(laws.fit, laws.settings.asset);
        return laws;
    });
}

void followRules(Ranking& ranking, const NetworkPlan& network) {
    const Histories& histories = *ranking.histories;
    ranking.followsRules = true;
    for (RankedAsset& ranked : ranking.assets) {
        const std::size_t last = ranking.source->latest(ranked.asset);
        const RulesPlan& plan =
            network.by < 0
                ? network.plan
                : network.kinds[static_cast<std::size_t>(histories.covariates[network.by].values[last])].plan;
        if (!ranked.failed) {
            // After work that no reading has followed, the likeliest grade counts.
            const int grade = ranked.workedOnSince
                                  ? static_cast<int>(std::ranges::max_element(ranked.grades) - ranked.grades.begin())
                                  : ranked.seen.state;
            const double interval = plan.intervalAfter(grade);
            ranked.action = plan.problem.actionName(plan.best.rules.found[grade].action);
            ranked.dueIn = interval - ranked.seen.since;
            ranked.dueOn = ranking.today ? dayAfter(ranked.seenOn, interval, histories.unit) : undefined;
        }
    }
}

} // namespace

std::shared_ptr<StudyStages> makeStudyStages() {
    return std::make_shared<StudyStages>();
}

LawOptions lawOptionsOf(const Project& project) {
    LawOptions options = project.sections.get<LawSettings>().options;
    std::erase_if(options.judgements, [](const Judgement& judgement) {
        return judgement.state.empty() || judgement.low == 0 || judgement.high == 0;
    });
    return options;
}

std::vector<double> assetOf(const Project& project, const LawFit& fit) {
    return assetWith(fit, knownValues(fit, project.sections.get<LawSettings>().asset));
}

Project Study::project() const {
    return withScenario(written, scenario);
}

bool Study::followsRecords() const {
    return hasInspections(written) && !written.sections.get<RecordsSettings>().choices.wearGiven &&
           (prefers == WearSource::Records || !(isPlanProject(written) || isWearModel(written)));
}

std::shared_ptr<const Register> Study::assets(const Progress& progress) const {
    if (!hasInspections(written)) {
        throw Error({}, "The project has no records of inspections.", "Add them on the Records page.");
    }
    const auto& records = written.sections.get<RecordsSettings>();
    return stages->assets.get(records, progress, [&] {
        try {
            return readRegister(openRecords(records, progress.part(0, 0.4)), records.choices, progress.part(0.4, 1));
        } catch (const Error& error) {
            throw error.inFile(records.onlyFile());
        }
    });
}

std::shared_ptr<const LawFit> Study::fit(Law law, const Progress& progress) const {
    const std::shared_ptr<const Register> records = assets(progress.part(0, 0.3));
    const LawOptions options = lawOptionsOf(written);
    return stages->fit.get({records, law, options}, progress, [&] {
        return lawSettingsOf(*this).law == law ? chosenLaw(progress.part(0.3, 1))->fit
                                               : fitLaw(*records->histories, law, options, progress.part(0.3, 1));
    });
}

std::shared_ptr<const LawStudy> Study::chosenLaw(const Progress& progress) const {
    return studyOfLaws(*this, false, progress);
}

std::shared_ptr<const LawStudy> Study::laws(const Progress& progress) const {
    return studyOfLaws(*this, true, progress);
}

std::shared_ptr<const BackTests> Study::backTest(const Progress& progress) const {
    constexpr std::size_t mostAssets = 6000;
    const std::shared_ptr<const Register> records = assets(progress.part(0, 0.1));
    const Histories& histories = *records->histories;
    const LawSettings own = lawSettingsOf(*this);
    const LawSettings settings{.law = own.law, .options = own.options, .pick = own.pick, .cut = own.cut};
    const std::optional<Cut> cut = settings.cut.empty() ? usualCut(histories) : cutOf(histories, settings.cut);
    return !cut ? nullptr : stages->backTest.get({records, settings}, progress, [&] {
        return sojourn::backTest(settings.cut.empty() ? sampleOf(histories, mostAssets) : histories, settings, *cut,
                                 progress.part(0.1, 1));
    });
}

std::shared_ptr<const LifetimeFit> Study::life(const Progress& progress) const {
    const auto& records = written.sections.get<RecordsSettings>();
    if (records.bytes.empty() || records.kind != RecordKind::Lifetimes) {
        throw Error({}, "The project has no records of lifetimes.", "Add them on the Records page.");
    }
    return stages->life.get(records, progress, [&] {
        const RecordTable table = openRecords(records, progress.part(0, 0.3));
        Lifetimes lives = readLifetimes(table, records.choices);
        if (looksLikeWorkOrders(codeColumns(table, progress.silent()))) {
            const std::string why =
                "These records look like work orders, with a row for each job rather than for each life.";
            if (headerSays(records.choices.time, "downtime cost duration labour labor")) {
                throw Error(Place::cell(0, records.choices.time), why + " This column is no lifetime.",
                            "Fit them as work orders.");
            }
            lives.notes.warnings.insert(lives.notes.warnings.begin(),
                                        why + " Check that " + inQuotes(records.choices.time) +
                                            " is the time from a repair to the next failure.");
        }
        return fitLifetimes(lives, records.choices.machine, progress.part(0.3, 1));
    });
}

std::shared_ptr<const Ranking> Study::ranking(const Progress& progress) const {
    const std::shared_ptr<const Deterioration> wear = deterioration(progress.part(0, 0.5));
    const std::shared_ptr<const Register> records = assets(progress.silent());
    const Project own = project();
    RankingSettings settings = own.sections.get<RankingSettings>();
    std::shared_ptr<const NetworkPlan> plan;
    try {
        plan = !settings.interval && canPlan(own) && !isPlanProject(own) ? rulesOf(*this, progress.silent()) : nullptr;
    } catch (const Error& error) {
        error.rethrowIfNumerical(); // The Plan page says why there is none.
    }
    if (!settings.interval && isPlanProject(own)) {
        settings.interval = practiceOf(own).interval * own.calendar.factor(own.timeUnit, wearUnit());
    } else if (!settings.interval) {
        settings.interval = own.sections.get<PlanSettings>().presentInterval;
    }
    return stages->ranking.get({records, wear, settings, plan}, progress, [&] {
        const std::vector<std::string> doubts = warningsOfWear(progress.part(0.5, 0.8));
        if (!settings.within && followsRecords()) {
            settings.within = usualTimeAhead(chosenLaw(progress.silent())->fit);
        }
        Ranking ranking = rankAssets(records, *wear, settings, progress.part(0.8, 1));
        if (plan) {
            followRules(ranking, *plan);
        }
        ranking.warnings.insert(ranking.warnings.begin(), doubts.begin(), doubts.end());
        return ranking;
    });
}

} // namespace sojourn
