#include "core/present/exchange/model_export.hpp"

#include "core/answer/text_output.hpp"
#include "core/answer/workbook.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/transient/dense_course.hpp"
#include "core/exchange/matrix_import.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <ostream>

namespace sojourn {
namespace {

/// A state's rate or probability to each target, in their order. In discrete time one that is never left stays.
std::map<int, double> rowOf(const Chain& chain, int state) {
    std::map<int, double> row;
    chain.moves.forEachMove(state, [&](int target, double rate) { row[target] += rate; });
    if (row.empty() && chain.discrete()) {
        row[state] = 1;
    }
    return row;
}

Table matrixOf(const Chain& chain) {
    if (chain.size() > mostDenseStates) {
        throw Error::cannotBeMet({},
                                 fmt::format("A full matrix has a limit of {} states.", formatWhole(mostDenseStates)),
                                 "Export PRISM files (.tra), which list only the transitions.");
    }
    const std::vector<std::string>& names = chain.labels->states;
    Table table{chain.discrete() ? "Probabilities" : "Rates", {""}};
    table.columns.insert(table.columns.end(), names.begin(), names.end());
    for (int state = 0; state < chain.size(); ++state) {
        std::vector<Cell>& cells = table.rows.emplace_back(names.size() + 1, Cell::input(0));
        cells[0] = names[state];
        for (const auto& [target, value] : rowOf(chain, state)) {
            cells[target + 1] = Cell::input(value);
        }
        if (!chain.discrete()) {
            cells[state + 1] = Cell::input(0 - chain.moves.leavingRate(state));
        }
    }
    return table;
}

void writeTransitions(std::ostream& out, const Chain& chain, const Progress& progress) {
    std::string lines;
    std::size_t count = 0;
    for (int state = 0; state < chain.size(); ++state) {
        progress.report(static_cast<double>(state) / chain.size());
        for (const auto& [target, value] : rowOf(chain, state)) {
            lines += fmt::format("{} {} {}\n", state, target, formatExact(value));
            ++count;
        }
    }
    // PRISM 4.8 to 4.10 reject a comment here.
    out << fmt::format("{} {}\n", chain.size(), count) << lines;
}

void writeLabels(std::ostream& out, const Chain& chain) {
    out << R"(0="init" 1="deadlock")";
    for (const Role role : std::span(allRoles).subspan(1)) {
        out << fmt::format(" {}=\"{}\"", 1 + static_cast<int>(role), role == Role::Failed ? "failed" : roleLabel(role));
    }
    if (!chain.discrete() && likelyTime({.entries = chain.moves, .diagonalBalances = false}) == TimeKind::Discrete) {
        out << fmt::format(" {}=\"{}\"", 1 + allRoles.size(), continuousLabel);
    }
    out << '\n';
    for (int state = 0; state < chain.size(); ++state) {
        const Role role = chain.roles[state];
        if (state == chain.start || role != Role::Operating) {
            out << fmt::format("{}:{}{}\n", state, state == chain.start ? " 0" : "",
                               role == Role::Operating ? "" : fmt::format(" {}", 1 + static_cast<int>(role)));
        }
    }
}

std::vector<std::string> losses(const Project& project, const Chain& chain) {
    std::vector<std::string> warnings;
    if (chain.hasGeneralStays()) {
        warnings.emplace_back("Stays are written as exponential ones with the same means. That keeps the long run "
                              "and the mean times, but not the chances over time.");
    }
    if (chain.hasFixedTimers()) {
        warnings.emplace_back("Fixed timers are written as plain rates, which gives the results of random timers.");
    }
    if (!project.model.actions.empty()) {
        warnings.emplace_back("Only the actions of the present policy are written.");
    }
    if (hasCosts(project) || !chain.rewards.empty()) {
        warnings.emplace_back("Costs and rewards are not written.");
    }
    return warnings;
}

} // namespace

Exported exportModel(const Project& project, const std::filesystem::path& path, const Progress& progress) {
    const std::string extension = lowerAscii(pathText(path.extension()));
    if (extension != ".csv" && extension != ".xlsx" && extension != ".tra") {
        throw Error(Place::inFile(pathText(path)), "The name does not say which kind of file to write.",
                    "End it in .csv or .xlsx for a matrix, or in .tra for PRISM.");
    }
    const Compiled compiled = compile(project);
    const Chain& chain = compiled.chain;
    if (chain.ages()) {
        throw Error::cannotBeMet({}, "Rates that change with age cannot be written as one matrix.",
                                 "Give them constant rates.");
    }
    if (!chain.phases.empty()) {
        throw Error::cannotBeMet({}, "A model with phases cannot be written as one matrix.", "Remove the phases.");
    }
    Exported exported{{pathText(path)}, losses(project, chain)};
    exported.warnings.insert(exported.warnings.end(), compiled.warnings.begin(), compiled.warnings.end());
    if (extension == ".xlsx") {
        writeWorkbook(path, std::array{matrixOf(chain)});
        return exported;
    }
    if (extension == ".csv") {
        writeFile(path, [&](std::ostream& out) {
            out << "\xEF\xBB\xBF"; // Without a byte-order mark, Excel does not read the names as UTF-8.
            writeDelimited(out, matrixOf(chain));
        });
        return exported;
    }
    const std::filesystem::path labels = std::filesystem::path(path).replace_extension(".lab");
    writeFile(path, [&](std::ostream& out) {
        writeTransitions(out, chain, progress);
        // Inside the first write, so that a failure here leaves both files as they were.
        writeFile(labels, [&](std::ostream& labelsOut) { writeLabels(labelsOut, chain); });
    });
    exported.files.push_back(pathText(labels));
    exported.warnings.push_back(fmt::format("The files cannot tell PRISM what kind of model this is, so pass {0}: "
                                            "prism -importtrans {1} -importlabels {2} {0}",
                                            chain.discrete() ? "-dtmc" : "-ctmc", pathText(path.filename()),
                                            pathText(labels.filename())));
    return exported;
}

} // namespace sojourn
