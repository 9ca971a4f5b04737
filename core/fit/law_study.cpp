#include "core/fit/law_study.hpp"

#include "core/records/inspections.hpp"

namespace sojourn {
namespace {

LawOptions withoutJudgements(LawOptions options) {
    options.judgements.clear();
    return options;
}

bool suits(const LawFit& fit, const std::string& value) {
    try {
        assetWith(fit, {&value, 1});
        return true;
    } catch (const Error&) {
        return false;
    }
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

std::shared_ptr<const Histories> LawStudies::histories(const Project& project, const Progress& progress) {
    const std::scoped_lock lock(mutex_);
    const auto& records = project.sections.get<RecordsSettings>();
    if (!histories_ || records != records_) {
        histories_ = std::make_shared<const Histories>(historiesOf(project, progress));
        records_ = records;
        comparison_.reset();
    }
    return histories_;
}

LawStudy LawStudies::of(const Project& project, const Progress& progress) {
    LawSettings settings = project.sections.get<LawSettings>();
    std::erase_if(settings.options.judgements, [](const Judgement& judgement) {
        return judgement.state.empty() || judgement.low == 0 || judgement.high == 0;
    });
    std::unique_lock lock(mutex_);
    const std::shared_ptr<const Histories> records = histories(project, progress.part(0, 0.1));
    if (const LawOptions options = withoutJudgements(settings.options); !comparison_ || options != options_) {
        comparison_ = std::make_shared<const LawComparison>(compareLaws(*records, options, progress.part(0.1, 0.8)));
        options_ = options;
    }
    const std::shared_ptr<const LawComparison> comparison = comparison_;
    lock.unlock();
    std::erase_if(settings.asset, [&](const std::string& value) { return !suits(comparison->fits.front(), value); });
    return studyLaws(records, std::move(settings), progress.part(0.8, 1), comparison);
}

} // namespace sojourn
