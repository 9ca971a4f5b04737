#include "ui/widgets/diagram/auto_layout.hpp"

#include "ui/widgets/diagram/drawing.hpp"

#include <fmt/core.h>
#include <graphviz/gvc.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace sojourn::ui {
namespace {

constexpr double pointsPerInch = 72;
/// The room that a diagram has in a small window, and roughly on a page.
constexpr QSizeF frame(860, 500);

struct Method {
    const char* engine;
    std::string attributes;
};

/// Nodes are known to Graphviz by number and size only, so no name of the user's reaches its parser.
std::string dotText(const Diagram& diagram, const Method& method) {
    std::string text =
        fmt::format("digraph {{ {}; splines=false; node [shape=box, fixedsize=true, label=\"\"]; edge [len=2];\n",
                    method.attributes);
    for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
        const QSizeF size = boxSize(diagram.nodes[node]) / pointsPerInch;
        text += fmt::format("{} [width={:.2f}, height={:.2f}];\n", node, size.width(), size.height());
    }
    for (const Diagram::Arrow& arrow : diagram.arrows) {
        text += arrow.from == arrow.to ? "" : fmt::format("{} -> {};\n", arrow.from, arrow.to);
    }
    return text + "}";
}

/// Empty if Graphviz lacks the method.
std::vector<QPointF> laidOut(const Diagram& diagram, const Method& method) {
    static std::mutex notThreadSafe;
    const std::scoped_lock lock(notThreadSafe);
    static GVC_t* const context = (agseterr(AGMAX), gvContext());
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agmemread(dotText(diagram, method).c_str()), agclose);
    std::vector<QPointF> points;
    if (graph && gvLayout(context, graph.get(), method.engine) == 0) {
        for (Agnode_t* node = agfstnode(graph.get()); node != nullptr; node = agnxtnode(graph.get(), node)) {
            points.emplace_back(ND_coord(node).x, -ND_coord(node).y);
        }
        gvFreeLayout(context, graph.get());
    }
    return points;
}

/// Stretches the layout to the frame's shape, as far as gives every two states room for an arrow
/// with its label between them, and turns it so that the start is at the top left.
std::vector<Position> fitted(const Diagram& diagram, const std::vector<QPointF>& points, double labelRoom) {
    const QRectF extent = QPolygonF(QList<QPointF>(points.begin(), points.end())).boundingRect();
    const auto count = static_cast<double>(points.size());
    const QSizeF least = (frame - QSizeF(140, 70)) * std::min(1.0, std::sqrt(count / 12));
    QPointF scale(extent.width() > 1 ? least.width() / extent.width() : 1,
                  extent.height() > 1 ? least.height() / extent.height() : 1);
    double growth = 1;
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const QSizeF room = (boxSize(diagram.nodes[i]) + boxSize(diagram.nodes[j])) / 2 + QSizeF(labelRoom, 30);
            const QPointF apart = points[i] - points[j];
            growth = std::max(growth, std::min({room.width() / std::abs(apart.x() * scale.x()),
                                                room.height() / std::abs(apart.y() * scale.y()), 8.0}));
        }
    }
    const auto start =
        std::find_if(diagram.nodes.begin(), diagram.nodes.end(), [](const Diagram::Node& node) { return node.start; });
    const QPointF first = points[start == diagram.nodes.end() ? 0 : start - diagram.nodes.begin()] - extent.center();
    std::vector<Position> positions;
    for (const QPointF point : points) {
        const QPointF moved = (point - extent.center()) * growth;
        positions.push_back({10 * std::round(moved.x() * scale.x() * (first.x() > 0 ? -0.1 : 0.1)),
                             10 * std::round(moved.y() * scale.y() * (first.y() > 0 ? -0.1 : 0.1))});
    }
    return positions;
}

} // namespace

std::vector<Position> automaticPositions(const Diagram& diagram, const Progress& progress) {
    std::vector<Method> methods{{"dot", "rankdir=LR"}, {"dot", "rankdir=TB"}};
    for (std::size_t seed = 1; seed <= (diagram.arrows.size() <= 60 ? 14U : 2U); ++seed) {
        methods.push_back({"neato", fmt::format("start={}; normalize={}", seed, seed * 77 % 180)});
    }
    double labelRoom = 30;
    for (const Diagram::Arrow& arrow : diagram.arrows) {
        labelRoom = std::max(labelRoom, arrow.label.find(':') == std::string::npos ? 0.0 : 150.0);
    }
    std::vector<Position> best;
    double least = infinity;
    for (const Method& method : methods) {
        progress.check();
        const std::vector<QPointF> points = laidOut(diagram, method);
        if (points.empty() || points.size() != diagram.nodes.size()) {
            continue;
        }
        Diagram placed = diagram;
        const std::vector<Position> positions = fitted(diagram, points, labelRoom);
        for (std::size_t node = 0; node < positions.size(); ++node) {
            placed.nodes[node].position = positions[node];
        }
        const Drawing drawing = draw(std::move(placed));
        const double shrink =
            std::max({1.0, drawing.bounds.width() / frame.width(), drawing.bounds.height() / frame.height()});
        // Layers read as a flow from new to failed, and so are preferred when little else differs.
        const double cost = (drawing.clutter + (&method == &methods.front() ? 8 : 10)) * shrink * shrink;
        if (cost < least) {
            least = cost;
            best = positions;
        }
    }
    if (best.empty()) {
        Diagram inRows{.nodes = std::vector<Diagram::Node>(diagram.nodes.size())};
        completePositions(inRows, {});
        for (const Diagram::Node& node : inRows.nodes) {
            best.push_back(node.position.value_or(Position()));
        }
    }
    return best;
}

bool needsLayout(const Diagram& diagram) {
    return !diagram.nodes.empty() && std::none_of(diagram.nodes.begin(), diagram.nodes.end(),
                                                  [](const Diagram::Node& node) { return node.position.has_value(); });
}

void completePositions(Diagram& diagram, const std::vector<Position>& automatic) {
    constexpr int perRow = 5;
    const bool fromAutomatic = needsLayout(diagram) && automatic.size() == diagram.nodes.size();
    std::optional<Position> corner;
    for (const Diagram::Node& node : diagram.nodes) {
        if (node.position) {
            corner = Position{std::min(corner.value_or(*node.position).x, node.position->x),
                              std::max(corner.value_or(*node.position).y, node.position->y)};
        }
    }
    int added = 0;
    for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
        if (!diagram.nodes[node].position) {
            const Position origin = corner.value_or(Position());
            const int row = added / perRow + 1;
            diagram.nodes[node].position =
                fromAutomatic ? automatic[node] : Position{origin.x + 170 * (added % perRow), origin.y + 100 * row};
            ++added;
        }
    }
}

} // namespace sojourn::ui
