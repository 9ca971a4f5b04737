#include "app/cli/project_options.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/present/solution_json.hpp"
#include "core/present/sweep_answer.hpp"
#include "core/present/text_output.hpp"

#include <fmt/core.h>

namespace sojourn::cli {
namespace {

using TakePoint = std::function<void(const SweepPoint&)>;

Grid gridOf(const Project& project, const Arguments& arguments) {
    std::vector<Steps> axes;
    for (const std::string& text : arguments.texts("--vary")) {
        const auto [name, values] = assignment(text, "NAME=LOW:HIGH:STEP", "--vary");
        const std::vector<double> numbers = colonSeparated(values, "LOW:HIGH:STEP", "--vary " + name);
        axes.push_back(Steps::between(name, {numbers[0], numbers[1]}, numbers[2]));
    }
    return {project, std::move(axes), limits::sweepPoints};
}

/// The values in the file must not count against a parameter that the sweep replaces.
Project startingAt(Project project, const Grid& grid) {
    for (std::size_t axis = 0; axis < grid.axes().size(); ++axis) {
        project.parameters[grid.parameters()[axis]].value = 1;
    }
    return project;
}

void writeRows(const Call& call, const SweepColumns& columns,
               const std::function<void(const TakePoint&)>& forEachPoint) {
    std::vector<Cell> header(columns.keys().begin(), columns.keys().end());
    header.emplace_back("error");
    writeDelimitedRow(call.output.stream(), header);
    forEachPoint([&](const SweepPoint& point) {
        std::vector<Cell> row = columns.row(point);
        row.emplace_back(point.error);
        writeDelimitedRow(call.output.stream(), row);
    });
    call.output.finish();
}

void run(const Call& call) {
    const Project given = projectOf(call);
    const Grid grid = gridOf(given, call.arguments);
    const Project project = startingAt(given, grid);
    const CompiledModel checked(project); // A mistake in the model is refused before anything is printed.
    const auto forEachPoint = [&](const TakePoint& take) {
        std::size_t impossible = 0;
        std::string firstError;
        sweep(project, grid, call.progress, [&](SweepPoint&& point) {
            if (point.solution) {
                call.output.warn(point.solution->warnings);
            } else if (++impossible == 1) {
                firstError = point.error;
            }
            take(point);
        });
        if (impossible > 0) {
            call.output.warn({fmt::format("The model is impossible at {}. At the first, {}",
                                          counted(impossible, "point", "points"), firstError)});
        }
    };
    const SweepColumns columns(project, grid);
    if (call.output.format() == Output::Format::Csv) {
        writeRows(call, columns, forEachPoint);
        return;
    }
    const auto asJson = [&](JsonWriter& json) {
        json.key("points").array(
            [&] {
                forEachPoint(
                    [&](const SweepPoint& point) { json.object([&] { writeSweepPoint(json, grid, point); }); });
            },
            JsonWriter::Layout::Lines);
    };
    const auto asText = [&] {
        Table table{.columns = columns.titles()};
        std::copy_n(columns.keys().begin(), grid.axes().size(), table.columns.begin());
        forEachPoint([&](const SweepPoint& point) { table.rows.push_back(columns.row(point)); });
        Answer answer{.sentence = capitalised(counted(grid.size(), "point", "points")) + ":"};
        answer.blocks.emplace_back(std::move(table));
        return answer;
    };
    call.output.print({asJson, asText, {}});
}

} // namespace

Command sweepCommand() {
    return {"sweep", "Solve at every combination of some parameters' values",
            "sweep diesel-engine.sojourn --vary inspect_1=0:20:1 --csv",
            onProject({{"--vary", "NAME=LOW:HIGH:STEP", "Both ends are included; the last one given changes fastest",
                        Option::Count::AtLeastOne}}),
            run};
}

} // namespace sojourn::cli
