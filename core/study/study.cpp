#include "core/study/study.hpp"

#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/project/changes.hpp"
#include "core/records/guess/panel_guess.hpp"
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

std::shared_ptr<const LawStudy> studyOfLaws(const Study& study, bool compared, const Progress& progress) {
    const std::shared_ptr<const Register> assets = study.assets(progress.part(0, 0.1));
    LawSettings settings = study.written.sections.get<LawSettings>();
    settings.options = lawOptionsOf(study.written);
    std::shared_ptr<const LawComparison> comparison;
    if (compared || !settings.law) {
        LawOptions options = settings.options;
        options.judgements.clear();
        comparison = study.stages->comparison.get({assets, options}, progress, [&] {
            return compareLaws(*assets->histories, options, progress.part(0.1, 0.8));
        });
    }
    return study.stages->laws.get({assets, comparison, settings}, progress, [&] {
        LawSettings anyAsset = settings;
        anyAsset.asset.clear();
        LawStudy laws =
            studyLaws(assets->histories, std::move(anyAsset), progress.part(comparison ? 0.8 : 0.1, 1), comparison);
        laws.settings.asset = knownValues(laws.fit, settings.asset);
        laws.asset = assetWith(laws.fit, laws.settings.asset);
        return laws;
    });
}

Compiled modelledWear(const Project& project) {
    if (!isPlanProject(project) && !isWearModel(project)) {
        throw Error::cannotBeMet({}, "The project has neither records of inspections nor a model of wear alone.",
                                 "Add records, or start from the template of simple wear.");
    }
    return compile(wearAlone(project));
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
    return hasInspections(written) &&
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
    return stages->fit.get({records, law, options}, progress,
                           [&] { return fitLaw(*records->histories, law, options, progress.part(0.3, 1)); });
}

std::shared_ptr<const LawStudy> Study::chosenLaw(const Progress& progress) const {
    return studyOfLaws(*this, false, progress);
}

std::shared_ptr<const LawStudy> Study::laws(const Progress& progress) const {
    return studyOfLaws(*this, true, progress);
}

std::shared_ptr<const LifetimeFit> Study::life(const Progress& progress) const {
    const auto& records = written.sections.get<RecordsSettings>();
    if (kindOf(written) != StudyKind::Machine) {
        throw Error({}, "The project has no records of lifetimes.", "Add them on the Records page.");
    }
    return stages->life.get(records, progress, [&] {
        const RecordTable table = openRecords(records, progress.part(0, 0.3));
        Lifetimes lives = readLifetimes(table, records.choices);
        if (looksLikeWorkOrders(codeColumns(table, progress.silent()))) {
            const std::string why =
                "These records look like work orders, with a row for each job rather than for each life.";
            if (ColumnProfile{.words = wordsOf(records.choices.time)}.says("downtime cost duration labour labor")) {
                throw Error(Place::cell(0, records.choices.time), why + " This column is no lifetime.",
                            "In your spreadsheet, add a column with the time from each repair to the next failure, and "
                            "choose that.");
            }
            lives.notes.warnings.insert(lives.notes.warnings.begin(),
                                        why + " Check that " + inQuotes(records.choices.time) +
                                            " is the time from a repair to the next failure.");
        }
        return fitLifetimes(lives, progress.part(0.3, 1));
    });
}

std::shared_ptr<const Labels> Study::grades(const Progress& progress) const {
    return followsRecords() ? gradeLabels(assets(progress)->histories->states) : modelledWear(project()).chain.labels;
}

TimeUnit Study::wearUnit() const {
    return followsRecords() ? written.sections.get<RecordsSettings>().choices.unit : written.timeUnit;
}

std::shared_ptr<const Deterioration> Study::deterioration(const Progress& progress) const {
    if (!followsRecords()) {
        return makeDeterioration(wearLawOf(modelledWear(project()).chain));
    }
    const std::shared_ptr<const LawStudy> chosen = chosenLaw(progress);
    return deteriorationOf(chosen->fit, chosen->asset);
}

std::shared_ptr<const Ranking> Study::ranking(const Progress& progress) const {
    const std::shared_ptr<const LawStudy> chosen = chosenLaw(progress.part(0, 0.7));
    const std::shared_ptr<const Register> records = assets(progress.silent());
    const Project own = project();
    RankingSettings settings = own.sections.get<RankingSettings>();
    if (!settings.interval && isPlanProject(own)) {
        settings.interval = practiceOf(own).interval * own.calendar.factor(own.timeUnit, chosen->fit.unit);
    } else if (!settings.interval) {
        settings.interval = own.sections.get<PlanSettings>().presentInterval;
    }
    return stages->ranking.get({records, chosen, settings}, progress,
                               [&] { return rankAssets(records, chosen->fit, settings, progress.part(0.7, 1)); });
}

} // namespace sojourn
