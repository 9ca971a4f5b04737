#include "core/study/law_study.hpp"

#include "core/records/histories/inspections.hpp"

namespace sojourn {
namespace {

LawOptions withoutJudgements(LawOptions options) {
    options.judgements.clear();
    return options;
}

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

} // namespace

LawStudy studyLaws(std::shared_ptr<const Histories> histories, LawSettings settings, const Progress& progress,
                   std::shared_ptr<const LawComparison> comparison) {
    LawStudy study{std::move(histories), std::move(comparison), std::move(settings)};
    const LawOptions& options = study.settings.options;
    const Progress first = progress.part(0, study.judged() ? 0.6 : 1);
    if (!study.comparison && !study.settings.law) {
        study.comparison = std::make_shared<const LawComparison>(compareLaws(*study.histories, options, first));
    }
    const Law law = study.settings.law ? *study.settings.law : study.comparison->best.value_or(Law::PerState);
    const LawFit* known = study.comparison ? study.comparison->find(law) : nullptr;
    study.alone = known != nullptr ? *known : fitLaw(*study.histories, law, withoutJudgements(options), first);
    study.fit = study.judged() ? fitLaw(*study.histories, law, options, progress.part(0.6, 1)) : study.alone;
    study.asset = assetWith(study.fit, study.settings.asset);
    return study;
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

std::shared_ptr<const Histories> rememberedHistories(const Project& project, const Progress& progress) {
    static std::mutex mutex;
    static RecordsSettings read;
    static std::shared_ptr<const Histories> histories;
    const std::scoped_lock lock(mutex);
    const auto& records = project.sections.get<RecordsSettings>();
    if (!histories || records != read) {
        histories = std::make_shared<const Histories>(historiesOf(project, progress));
        read = records;
    }
    return histories;
}

LawStudy LawStudies::of(const Project& project, const Progress& progress) {
    LawSettings settings = project.sections.get<LawSettings>();
    settings.options = lawOptionsOf(project);
    const std::shared_ptr<const Histories> histories = rememberedHistories(project, progress.part(0, 0.1));
    std::unique_lock lock(mutex_);
    if (const LawOptions options = withoutJudgements(settings.options);
        histories != histories_ || options != options_) {
        comparison_ = std::make_shared<const LawComparison>(compareLaws(*histories, options, progress.part(0.1, 0.8)));
        histories_ = histories;
        options_ = options;
    }
    const std::shared_ptr<const LawComparison> comparison = comparison_;
    lock.unlock();
    settings.asset = knownValues(comparison->fits.front(), std::move(settings.asset));
    return studyLaws(histories, std::move(settings), progress.part(0.8, 1), comparison);
}

} // namespace sojourn
