#include "core/fit/inspections/law_study.hpp"

namespace sojourn {
namespace {

LawOptions withoutJudgements(LawOptions options) {
    options.judgements.clear();
    return options;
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

} // namespace sojourn
