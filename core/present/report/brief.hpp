#pragma once

#include "core/answer/answer.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// The parts of a summary that depend on the kind of study.
struct Brief {
    /// The recommendation as an instruction, how sure it is, the warnings, and present beside recommended.
    Answer advice;
    /// The charts and lists behind it.
    Answer evidence;
    std::vector<std::string> assumptions;
    /// For a model: the values and policy that are recommended, if they differ from the present ones.
    std::optional<Changes> recommended;

    /// Takes an analysis's sentence and warnings for the advice, and its first plots for the evidence.
    void lead(const Answer& answer, std::size_t mostPlots);
    /// Adds those that it does not have yet.
    void warn(std::span<const std::string> warnings);
};

inline constexpr const char* sideBySideTitle = "Present beside recommended";

/// These throw an Error if the model is impossible, or the records cannot be read.
Brief briefOfModel(const Study& study, const Progress& progress);
Brief briefOfNetwork(const Study& study, const Progress& progress);
Brief briefOfMachine(const Study& study, const Progress& progress);
/// Adds the back-test's verdict and the doubts about the wear, for a study with records of inspections.
void addBackTest(Brief& brief, const Study& study, const Progress& progress);

} // namespace sojourn
