#include "app/cli/policy_options.hpp"
#include "app/cli/project_options.hpp"
#include "core/answer/text_output.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/decide/policy/policy_map.hpp"
#include "core/present/chain/solution_json.hpp"
#include "core/present/decide/policy/policy_words.hpp"
#include "core/present/decide/sweep_answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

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
    for (const std::size_t point : {std::size_t{0}, grid.size() / 2, grid.size() - 1}) {
        Project moved = project;
        const std::vector<double> values = grid.values(point);
        for (std::size_t axis = 0; axis < values.size(); ++axis) {
            moved.parameters[grid.parameters()[axis]].value = values[axis];
        }
        try {
            writtenValues(moved);
            return moved;
        } catch (const Error&) {
            continue; // The sweep will mark that point as impossible.
        }
    }
    return project;
}

/// Nothing unless the sweep is asked to choose the policy.
std::optional<PolicyGoal> sweepGoal(const Project& project, const Arguments& arguments) {
    const PolicyGoal goal = goalOf(project, arguments);
    return arguments.has("--objective") || goal != PolicyGoal() ? std::optional(goal) : std::nullopt;
}

/// The columns of a sweep, and after them the action chosen in each state and the goal's total from the start.
class Columns {
public:
    Columns(const Project& project, const Grid& grid, const std::optional<PolicyGoal>& goal)
        : figures_(project, grid), titles_(figures_.titles()), keys_(figures_.keys()) {
        std::copy_n(keys_.begin(), grid.axes().size(), titles_.begin());
        std::set<std::string_view> deciding;
        for (const Action& action : project.model.actions) {
            deciding.insert(action.state);
        }
        for (const State& state : project.model.states) {
            if (goal && deciding.contains(state.name)) {
                titles_.push_back("When " + state.name);
                keys_.push_back("policy:" + state.name);
            }
        }
        if (goal && goal->totals()) {
            titles_.emplace_back("Total from the start");
            keys_.emplace_back("value");
        }
    }

    [[nodiscard]] const std::vector<std::string>& titles() const { return titles_; }
    [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }
    [[nodiscard]] std::vector<Cell> row(const SweepPoint& point) const {
        std::vector<Cell> cells = figures_.row(point);
        if (point.solution && point.policy) {
            const NamedPolicy& policy = *point.policy;
            for (std::size_t i = 0; i < policy.rules.size(); ++i) {
                cells.emplace_back(policy.mix.empty() ? policy.rules[i].action : mixInWords(policy.mix[i]));
            }
            if (!policy.values.empty()) {
                cells.emplace_back(policy.values[point.solution->start]);
            }
        }
        cells.resize(keys_.size());
        return cells;
    }

private:
    SweepColumns figures_;
    std::vector<std::string> titles_;
    std::vector<std::string> keys_;
};

void writeRows(const Call& call, const Columns& columns, const std::function<void(const TakePoint&)>& forEachPoint) {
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
    const std::optional<PolicyGoal> goal = sweepGoal(project, call.arguments);
    std::function<PointSolver()> makeSolver;
    if (goal) {
        makeSolver = [&] { return policySolver(project, *goal, call.progress); };
    }
    const auto forEachPoint = [&](const TakePoint& take) {
        struct Gaps {
            std::size_t points = 0;
            std::string firstError;
        };
        Gaps impossible;
        Gaps unsolved;
        const auto count = [&](SweepPoint&& point) {
            Gaps& gaps = point.errorKind == ErrorKind::Numerical ? unsolved : impossible;
            if (point.solution) {
                call.output.warn(point.solution->warnings);
            } else if (++gaps.points == 1) {
                gaps.firstError = point.error;
            }
            take(point);
        };
        sweep(project, grid, call.progress, count, makeSolver);
        const auto warn = [&](const Gaps& gaps, std::string_view what) {
            if (gaps.points > 0) {
                call.output.warn({fmt::format("{} at {}. At the first, {}", what,
                                              counted(gaps.points, "point", "points"), gaps.firstError)});
            }
        };
        warn(impossible, goal ? "There is no policy" : "The model is impossible");
        warn(unsolved, "The calculation failed");
    };
    const Columns columns(project, grid, goal);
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
            onProject(withGoalOptions(
                {{"--vary", "NAME=LOW:HIGH:STEP", "Both ends are included; the last one given changes fastest",
                  Option::Count::AtLeastOne},
                 {"--objective", "NAME", "Give each point its best policy, as the command policy does"}})),
            run};
}

} // namespace sojourn::cli
