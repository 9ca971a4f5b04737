#pragma once

#include "core/answer/figures.hpp"
#include "core/present/report/report.hpp"

namespace sojourn {

/// What stays in view on every page: the headline figures, or else the problems.
struct Assessment {
    std::vector<Figure> figures;
    std::vector<Problem> problems;
    std::vector<std::string> warnings;
    /// Each parameter in its own unit; empty if they cannot be evaluated.
    std::vector<double> values;
    /// Each state's long-run share of time, if there is a long run.
    std::vector<double> shares;
};

/// Never throws an Error: it lists the problems instead.
Assessment assess(const Study& study, const Progress& progress = {});

/// The parameters that a problem is about: its own, or those that its state or transition uses.
std::vector<std::size_t> parametersBehind(const Project& project, const Problem& problem);

} // namespace sojourn
