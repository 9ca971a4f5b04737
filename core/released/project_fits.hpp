#pragma once

#include "core/answer/answer.hpp"
#include "core/study/study.hpp"

#include <mutex>

/// Each call makes a Study and keeps nothing of it. New code keeps the Study.
namespace sojourn {

std::shared_ptr<const Histories> rememberedHistories(const Project& project, const Progress& progress = {});
/// Compares all the laws.
LawStudy rememberedStudy(const Project& project, const Progress& progress);
std::shared_ptr<const LawFit> rememberedFit(const Project& project, Law law, const Progress& progress);
/// That fit as a project, for the kind of asset that the settings name.
Project fittedWear(const Project& project, Law law, const Progress& progress);

/// Studies the records of one project after another, and keeps the stages. Threads may share one.
class LawStudies {
public:
    LawStudy of(const Project& project, const Progress& progress = {});

private:
    std::shared_ptr<StudyStages> stages_ = makeStudyStages();
};

Ranking rankAssets(std::shared_ptr<const Histories> histories, const LawFit& fit, const RankingSettings& settings,
                   const Progress& progress = {});
/// For a project's records, under its chosen law and its plan's interval.
Ranking rankAssets(const Project& project, const Progress& progress = {});

Answer assetsAnswer(const Project& project, const Progress& progress = {});
Answer assetsChapter(const Project& project, const Progress& progress = {});
Answer ageingAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
