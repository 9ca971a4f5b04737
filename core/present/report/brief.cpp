#include "core/present/report/brief.hpp"

#include <algorithm>

namespace sojourn {

void Brief::lead(const Answer& answer, std::size_t mostPlots) {
    advice.sentence = answer.sentence;
    warn(answer.warnings);
    for (const Plot* plot : answer.all<Plot>()) {
        if (evidence.blocks.size() < mostPlots) {
            evidence.blocks.emplace_back(*plot);
        }
    }
}

void Brief::warn(std::span<const std::string> warnings) {
    for (const std::string& warning : warnings) {
        if (std::ranges::count(advice.warnings, warning) == 0) {
            advice.warnings.push_back(warning);
        }
    }
}

} // namespace sojourn
