#pragma once

#include "core/answer/diagram.hpp"
#include "core/answer/plot.hpp"

#include <variant>

namespace sojourn {

/// Starts a new part of an answer.
struct Heading {
    std::string text;
};

struct Paragraph {
    std::string text;
};

using Block = std::variant<Heading, Paragraph, Plot, Table, Diagram>;

/// For each block, whether it is one of two narrow plots in a row, which share a line.
std::vector<bool> sideBySide(const std::vector<Block>& blocks);

/// What the user can apply with one click.
struct Offer {
    std::string label = "Apply";
    Changes changes;
};

/// Where to go to make an analysis apply.
struct NextStep {
    std::string label;
    /// The key of a page, such as "model", or of one of its views, such as "model/actions".
    std::string page;
};

/// The result of an analysis as people meet it. The window, the report and the command line only
/// draw this, so they cannot disagree. All its text is plain, never markup.
struct Answer {
    std::string title;
    /// The answer itself, in one plain sentence.
    std::string sentence;
    /// What else to know, a sentence or two each.
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    /// Charts first, then tables.
    std::vector<Block> blocks;
    std::optional<Offer> offer;
    std::optional<NextStep> nextStep;

    /// For a project that the analysis does not apply to: why, and the step that would make it apply.
    static Answer notApplicable(std::string title, std::string why, NextStep step) {
        return {.title = std::move(title), .sentence = std::move(why), .nextStep = std::move(step)};
    }
    /// Adds another answer as a part of this one, under its own heading.
    void append(const Answer& part);

    [[nodiscard]] bool applies() const { return !nextStep; }

    template <class Kind>
    [[nodiscard]] std::vector<const Kind*> all() const {
        std::vector<const Kind*> found;
        for (const Block& block : blocks) {
            if (const Kind* content = std::get_if<Kind>(&block)) {
                found.push_back(content);
            }
        }
        return found;
    }
};

} // namespace sojourn
