#include "core/answer/block_diagram.hpp"

#include "core/base/text.hpp"
#include "core/project/systems/system_editing.hpp"
#include "core/project/systems/system_inputs.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

using Kind = Works::Kind;
constexpr double gap = 22;
constexpr double rowGap = 10;
constexpr double voteWidth = 62;

std::string unitsOf(const Project& project, const std::string& name) {
    const std::optional<std::size_t> row = project.system ? findNamed(project.system->components, name) : std::nullopt;
    return row ? inputText(project, {SystemInput::Kind::Count, *row}) : "1";
}

/// How many units a block needs; empty if each is an input of the vote that it is in.
std::string neededOf(const Works& block, Kind within) {
    const Kind kind = block.kind == Kind::Component ? within : block.kind;
    return kind == Kind::All               ? "all"
           : kind == Kind::Any             ? "1"
           : block.kind == Kind::Component ? ""
                                           : block.atLeast.text();
}

const std::string& nameOf(const Works& block) {
    return block.kind == Kind::Component ? block.component : block.of[0].component;
}

/// Puts a piece into a diagram with its corner here. A piece's wires enter and leave at half its height.
void place(BlockDiagram& whole, BlockDiagram piece, Position corner) {
    const auto moved = [&](Position point) { return Position{point.x + corner.x, point.y + corner.y}; };
    for (BlockDiagram::Box& box : piece.boxes) {
        box.corner = moved(box.corner);
        whole.boxes.push_back(std::move(box));
    }
    for (const BlockDiagram::Wire& wire : piece.wires) {
        whole.wires.push_back({moved(wire.from), moved(wire.to)});
    }
    for (const BlockDiagram::Vote& vote : piece.votes) {
        whole.votes.push_back({moved(vote.centre), vote.text});
    }
}

BlockDiagram inSeries(std::span<const BlockDiagram> pieces) {
    BlockDiagram line;
    for (const BlockDiagram& piece : pieces) {
        line.height = std::max(line.height, piece.height);
    }
    for (const BlockDiagram& piece : pieces) {
        if (line.width > 0) {
            line.wires.push_back({{line.width, line.height / 2}, {line.width + gap, line.height / 2}});
            line.width += gap;
        }
        place(line, piece, {line.width, (line.height - piece.height) / 2});
        line.width += piece.width;
    }
    return line;
}

BlockDiagram inParallel(std::span<const BlockDiagram> pieces, const std::string& vote) {
    BlockDiagram fork{.height = -rowGap};
    for (const BlockDiagram& piece : pieces) {
        fork.width = std::max(fork.width, piece.width + gap);
    }
    for (const BlockDiagram& piece : pieces) {
        const double left = (fork.width - piece.width) / 2;
        const double middle = fork.height + rowGap + piece.height / 2;
        fork.wires.insert(fork.wires.end(),
                          {{{0, middle}, {left, middle}}, {{left + piece.width, middle}, {fork.width, middle}}});
        place(fork, piece, {left, fork.height + rowGap});
        fork.height += rowGap + piece.height;
    }
    for (const double x : {0.0, fork.width}) {
        fork.wires.push_back({{x, pieces.front().height / 2}, {x, fork.height - pieces.back().height / 2}});
    }
    if (!vote.empty()) {
        fork.wires.push_back({{fork.width, fork.height / 2}, {fork.width + voteWidth, fork.height / 2}});
        fork.votes.push_back({{fork.width + voteWidth / 2 + 4, fork.height / 2}, vote});
        fork.width += voteWidth;
    }
    return fork;
}

std::vector<BlockDiagram> piecesOf(const Project& project, const Works& list, const WorksPath& path) {
    std::vector<BlockDiagram> pieces;
    for (std::size_t i = 0; i < list.of.size(); ++i) {
        const Works& part = list.of[i];
        WorksPath own = path;
        own.push_back(i);
        if (isBlock(part)) {
            const std::string units = unitsOf(project, nameOf(part));
            const std::string needed = neededOf(part, list.kind);
            const std::string detail = units == "1" && (needed.empty() || needed == "1" || needed == "all") ? ""
                                       : needed.empty()  ? units + " units, each a vote"
                                       : needed == "all" ? "all " + units + " needed"
                                                         : needed + " of " + units + " needed";
            pieces.push_back(
                {{{{}, nameOf(part), detail, own}}, {}, {}, BlockDiagram::blockWidth, BlockDiagram::blockHeight});
        } else if (const std::vector<BlockDiagram> inner = piecesOf(project, part, own); !inner.empty()) {
            pieces.push_back(part.kind == Kind::All
                                 ? inSeries(inner)
                                 : inParallel(inner, part.kind == Kind::Any ? "" : "need " + part.atLeast.text()));
        }
    }
    return pieces;
}

std::string inWords(const Project& project, const Works& works, Kind within, bool top) {
    if (isBlock(works)) {
        const std::string units = unitsOf(project, nameOf(works));
        const std::string needed = neededOf(works, within);
        const std::string name = inQuotes(nameOf(works));
        const std::string text = units == "1" ? name
                                 : needed.empty() || needed == "all"
                                     ? fmt::format("{} {} units of {}", needed.empty() ? "the" : "all", units, name)
                                     : fmt::format("{} of the {} units of {}", needed, units, name);
        return top || units == "1" ? text : "(" + text + ")";
    }
    std::vector<std::string> parts;
    for (const Works& part : works.of) {
        parts.push_back(inWords(project, part, works.kind, top && works.of.size() == 1));
    }
    const std::string text = (works.kind == Kind::AtLeast ? "at least " + works.atLeast.text() + " of " : "") +
                             listed(parts, works.kind == Kind::Any ? "or" : "and", 6);
    return top ? text : "(" + text + ")";
}

} // namespace

BlockDiagram blockDiagramOf(const Project& project, double width) {
    const Works& works = project.system.value().works;
    const bool series = works.kind == Kind::All;
    std::vector<BlockDiagram> pieces = piecesOf(project, series ? works : Works{.of = {works}}, {});
    BlockDiagram whole;
    for (std::span<const BlockDiagram> left = pieces; !left.empty();) {
        std::size_t count = 1;
        for (double used = left[0].width + 2 * gap;
             count < left.size() && (used += gap + left[count].width) <= width;) {
            ++count;
        }
        const BlockDiagram line = inSeries(left.first(count));
        const double top = whole.height;
        const double middle = top + line.height / 2;
        const double right = line.width + 2 * gap;
        left = left.subspan(count);
        place(whole, line, {gap, top});
        whole.wires.insert(whole.wires.end(), {{{0, middle}, {gap, middle}}, {{right - gap, middle}, {right, middle}}});
        if (top > 0) {
            whole.wires.push_back({{0, top - rowGap}, {0, middle}});
        }
        whole.height += line.height;
        if (!left.empty()) { // Back to the start of the next line.
            const double under = whole.height + rowGap;
            whole.wires.insert(whole.wires.end(), {{{right, middle}, {right, under}}, {{right, under}, {0, under}}});
            whole.height = under + rowGap;
        }
        whole.width = std::max(whole.width, right);
    }
    for (BlockDiagram::Box& box : whole.boxes) {
        box.path.erase(box.path.begin(), box.path.begin() + (series ? 0 : 1));
    }
    return whole;
}

std::string structureInWords(const Project& project) {
    return inWords(project, project.system.value().works, Kind::All, true);
}

} // namespace sojourn
