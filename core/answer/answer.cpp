#include "core/answer/answer.hpp"

#include "core/base/text.hpp"

namespace sojourn {

std::vector<bool> sideBySide(const std::vector<Block>& blocks) {
    const auto narrow = [&](std::size_t i) {
        const Plot* plot = std::get_if<Plot>(&blocks[i]);
        return plot != nullptr && !plot->wide;
    };
    std::vector<bool> paired(blocks.size());
    for (std::size_t i = 1; i < blocks.size(); ++i) {
        if (!paired[i - 1] && narrow(i - 1) && narrow(i)) {
            paired[i - 1] = paired[i] = true;
        }
    }
    return paired;
}

void Answer::append(const Answer& part) {
    std::vector<std::string> lead = part.notes;
    lead.insert(lead.begin(), part.sentence);
    blocks.insert(blocks.end(), {Heading{part.title}, Paragraph{joined(lead, " ")}});
    blocks.insert(blocks.end(), part.blocks.begin(), part.blocks.end());
}

} // namespace sojourn
