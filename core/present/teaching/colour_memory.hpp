#pragma once

#include "core/answer/plot.hpp"

#include <map>

namespace sojourn {

/// Lets each policy and series of a chart keep its colour while others come and go, as they do during a drag.
class ColourMemory {
public:
    /// The plot in the colours that its names had in the plots before. A class of a map has its colour by its
    /// position, so classes without a name fill the gaps. A plot of something else starts afresh.
    [[nodiscard]] Plot recoloured(Plot plot);

private:
    using Names = std::vector<std::pair<std::string, int>>;

    [[nodiscard]] bool continues(const Names& names) const;
    /// For each colour that the plot came with, the one to show.
    std::map<int, int> assign(const Names& names, bool mayBeRenamed);

    std::string subject_;
    /// As the last plot came.
    Names last_;
    std::map<std::string, int> colours_;
};

} // namespace sojourn
