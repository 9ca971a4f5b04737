#include "core/released/project_fits.hpp"

#include "core/present/fit/law_study_answers.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/study/models/law_project.hpp"
#include "core/study/models/plan_project.hpp"

namespace sojourn {
namespace {

Study byAic(Project project) {
    project.sections.edit<LawSettings>(
        [](LawSettings& settings) { settings.pick = settings.pick.value_or(LawPick::ByAic); });
    // Due dates follow the stated practice, rather than the rules of a plan.
    if (!isPlanProject(project)) {
        project.sections.edit<PlanSettings>([](PlanSettings& settings) { settings.inspection.cost.reset(); });
    }
    return {std::move(project)};
}

} // namespace

std::shared_ptr<const Histories> rememberedHistories(const Project& project, const Progress& progress) {
    return byAic(project).assets(progress)->histories;
}

LawStudy rememberedStudy(const Project& project, const Progress& progress) {
    return *byAic(project).laws(progress);
}

std::shared_ptr<const LawFit> rememberedFit(const Project& project, Law law, const Progress& progress) {
    return byAic(project).fit(law, progress);
}

Project fittedWear(const Project& project, Law law, const Progress& progress) {
    const std::shared_ptr<const LawFit> fit = rememberedFit(project, law, progress);
    return projectFromFit(*fit, assetOf(project, *fit));
}

LawStudy LawStudies::of(const Project& project, const Progress& progress) {
    return *Study{.written = project, .stages = stages_}.laws(progress);
}

Ranking rankAssets(std::shared_ptr<const Histories> histories, const LawFit& fit, const RankingSettings& settings,
                   const Progress& progress) {
    return rankAssets(std::make_shared<const Register>(Register{std::move(histories)}), fit, settings, progress);
}

Ranking rankAssets(const Project& project, const Progress& progress) {
    return *byAic(project).ranking(progress);
}

Answer assetsAnswer(const Project& project, const Progress& progress) {
    return rankingAnswer(byAic(project), progress);
}

Answer assetsChapter(const Project& project, const Progress& progress) {
    return rankingChapter(byAic(project), progress);
}

Answer ageingAnswer(const Project& project, const Progress& progress) {
    return ageingChapter(byAic(project), progress);
}

} // namespace sojourn
