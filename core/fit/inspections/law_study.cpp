#include "core/fit/inspections/law_study.hpp"
#include "core/fit/inspections/histories/best_model.hpp"

namespace sojourn {
namespace {

LawOptions withoutJudgements(LawOptions options) {
    options.judgements.clear();
    return options;
}

} // namespace

LawStudy studyOfFit(std::shared_ptr<const Histories> histories, LawSettings settings, LawFit alone,
                    const Progress& progress) {
    LawStudy study{std::move(histories), nullptr, std::move(settings), std::move(alone)};
    study.fit = study.judged() ? fitLike(study.alone, *study.histories, study.settings.options, progress) : study.alone;
    study.asset = assetWith(study.fit, study.settings.asset);
    return study;
}

LawStudy studyLaws(std::shared_ptr<const Histories> histories, LawSettings settings, const Progress& progress,
                   std::shared_ptr<const LawComparison> comparison) {
    const LawOptions options = withoutJudgements(settings.options);
    const Progress first = progress.part(0, settings.options.judgements.empty() ? 1 : 0.6);
    LawFit alone;
    if (!settings.law && settings.pick == LawPick::Best) {
        alone = fitBestModel(*histories, options, first);
    } else {
        if (!comparison && !settings.law) {
            comparison = std::make_shared<const LawComparison>(compareLaws(*histories, options, first));
        }
        const Law law = settings.law ? *settings.law : comparison->best.value_or(Law::PerState);
        const LawFit* known = comparison ? comparison->find(law) : nullptr;
        alone = known != nullptr ? *known : fitLaw(*histories, law, options, first);
    }
    LawStudy study = studyOfFit(std::move(histories), std::move(settings), std::move(alone), progress.part(0.6, 1));
    study.comparison = std::move(comparison);
    return study;
}

} // namespace sojourn
