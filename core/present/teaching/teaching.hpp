#pragma once

#include "core/answer/answer.hpp"
#include "core/answer/figures.hpp"
#include "core/base/progress.hpp"
#include "core/project/settings/teaching_settings.hpp"

namespace sojourn {

struct Study;

/// An analysis whose charts can be shown to a class.
struct ChartSource {
    std::string_view key;
    std::string_view title;
    /// Null for the walk, which is an animation.
    Answer (*answer)(const Project&, const Progress&) = nullptr;
    /// It must be quick. Null means always.
    bool (*suits)(const Project&) = nullptr;
};

inline constexpr std::string_view walkKey = "walk";

/// Those that suit the project. There is always one.
std::vector<ChartSource> chartSources(const Project& project);
/// The stage with sliders and an analysis that suit the project wherever its own are missing or unknown.
Stage completed(const Project& project, Stage stage);
/// The answer of the stage's analysis, with its curves and maps over the stage's first sliders.
Answer stageAnswer(const Project& project, const Stage& stage, const Progress& progress = {});
/// The same, with the stages that a study has worked out.
Answer stageAnswer(const Study& study, const Stage& stage, const Progress& progress = {});
/// A name for each chart of an answer, to choose it by.
std::vector<std::string> chartNames(const Answer& answer);

/// The plot with a faint trace of how it was: its curves, the ends of its bars, the borders of its map and its best
/// point.
Plot withGhost(Plot plot, const Plot& before);

/// The best thing to do, in words that stay the same for as long as it does.
struct Advice {
    /// Such as "best policy".
    std::string subject;
    std::string text;
    /// What would adopt it; empty if it is the present practice.
    Changes changes;
    /// The cost under it, or the leading figure of a model without costs. Nothing for a plan that has no long run.
    std::optional<Figure> figure;
    /// The same figure under the present practice.
    double present = undefined;
};

/// The best policy, or else the best inspection rates. Nothing if the project decides neither, or a search would be
/// slow.
std::optional<Advice> adviceFor(const Project& project, const Progress& progress = {});

} // namespace sojourn
