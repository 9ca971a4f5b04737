#include "ui/widgets/diagram/drawing.hpp"

#include "ui/document/text.hpp"

#include <QFontMetricsF>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>

namespace sojourn::ui {
namespace {

constexpr int segments = 24;
constexpr double widestName = 92;

QPointF along(const QPolygonF& line, double share) {
    const double position = share * static_cast<double>(line.size() - 1);
    const auto before = std::min<qsizetype>(static_cast<qsizetype>(position), line.size() - 2);
    return line[before] + (line[before + 1] - line[before]) * (position - static_cast<double>(before));
}

/// The cubic curve through these four points, without its parts inside the two states.
QPolygonF curve(const std::array<QPointF, 4>& points, const std::function<bool(QPointF)>& inFrom,
                const std::function<bool(QPointF)>& inTo) {
    const auto at = [&](double t) {
        const double s = 1 - t;
        return s * s * s * points[0] + 3 * s * s * t * points[1] + 3 * s * t * t * points[2] + t * t * t * points[3];
    };
    const auto edge = [&](double inside, const std::function<bool(QPointF)>& contains) {
        double outside = 0.5;
        for (int halving = 0; halving < 9; ++halving) {
            const double middle = (inside + outside) / 2;
            (contains(at(middle)) ? inside : outside) = middle;
        }
        return outside;
    };
    const double first = edge(0, inFrom);
    const double last = edge(1, inTo);
    QPolygonF line;
    for (int i = 0; i <= segments; ++i) {
        line.push_back(at(std::lerp(first, last, static_cast<double>(i) / segments)));
    }
    return line;
}

/// A rough test of how two arrows get in each other's way, on every third point.
double interference(const QPolygonF& first, const QPolygonF& second) {
    constexpr int stride = 3;
    double cost = 0;
    for (int i = 0; i < segments; i += stride) {
        const QLineF one(first[i], first[i + stride]);
        for (int j = 0; j < segments; j += stride) {
            const QLineF other(second[j], second[j + stride]);
            cost += one.intersects(other) == QLineF::BoundedIntersection ? 1 : 0;
            cost += (one.center() - other.center()).manhattanLength() < 12 ? 1.2 : 0;
        }
    }
    return cost + ((first.back() - second.back()).manhattanLength() < 9 ? 1 : 0);
}

class Router {
public:
    explicit Router(Drawing& drawing) : drawing_(drawing), extents_(drawing.diagram.arrows.size()) {
        for (std::size_t node = 0; node < drawing.boxes.size(); ++node) {
            outlines_.push_back(outlineOf(drawing.diagram.nodes[node].role, drawing.boxes[node]).toFillPolygon());
        }
    }

    void run() {
        const std::vector<Diagram::Arrow>& arrows = drawing_.diagram.arrows;
        const auto length = [&](std::size_t i) {
            return arrows[i].from == arrows[i].to ? infinity
                                                  : QLineF(centre(arrows[i].from), centre(arrows[i].to)).length();
        };
        // Short arrows go first and straight, and the long ones find their way round them.
        std::vector<std::size_t> order(arrows.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(),
                         [&](std::size_t a, std::size_t b) { return length(a) < length(b); });
        drawing_.routes.resize(arrows.size());
        for (const std::size_t arrow : order) {
            route(arrow);
        }
        for (const std::size_t arrow : order) {
            placeLabel(arrow);
        }
    }

private:
    [[nodiscard]] QPointF centre(int node) const { return drawing_.boxes[node].center(); }

    [[nodiscard]] std::function<bool(QPointF)> inside(int node) const {
        return [this, node](QPointF point) {
            return drawing_.boxes[node].contains(point) && outlines_[node].containsPoint(point, Qt::OddEvenFill);
        };
    }

    /// Each with what its bending costs.
    [[nodiscard]] std::vector<std::pair<std::array<QPointF, 4>, double>> shapes(const Diagram::Arrow& arrow) const {
        const QPointF from = centre(arrow.from);
        const QPointF to = centre(arrow.to);
        std::vector<std::pair<std::array<QPointF, 4>, double>> found;
        if (arrow.from == arrow.to) {
            const QSizeF reach = drawing_.boxes[arrow.from].size() * 0.67 + QSizeF(36, 36);
            for (const int eighth : {6, 2, 4, 0, 5, 7, 3, 1}) {
                const QPointF out(std::cos(eighth * std::numbers::pi / 4) * reach.width(),
                                  std::sin(eighth * std::numbers::pi / 4) * reach.height());
                const QPointF side = QLineF({}, out).normalVector().unitVector().p2() * 42;
                found.push_back(
                    {{from, from + out + side, from + out - side, from}, 0.05 * static_cast<double>(found.size())});
            }
            return found;
        }
        const auto& all = drawing_.diagram.arrows;
        const bool paired = std::any_of(all.begin(), all.end(), [&](const Diagram::Arrow& other) {
            return other.from == arrow.to && other.to == arrow.from;
        });
        const QPointF normal = from == to ? QPointF(0, 1) : QLineF({}, to - from).normalVector().unitVector().p2();
        for (const double bend : {paired ? 18.0 : 0.0, 36.0, -36.0, 70.0, -70.0, 110.0, -110.0, 170.0, -170.0}) {
            found.push_back({{from, from + (to - from) / 4 + normal * bend, to - (to - from) / 4 + normal * bend, to},
                             std::abs(bend) / 60});
        }
        return found;
    }

    void route(std::size_t index) {
        const Diagram::Arrow& arrow = drawing_.diagram.arrows[index];
        const bool careful = drawing_.routes.size() <= 100;
        double least = infinity;
        for (const auto& [points, bending] : shapes(arrow)) {
            if (bending >= least) {
                continue;
            }
            const QPolygonF line = curve(points, inside(arrow.from), inside(arrow.to));
            const QRectF extent = line.boundingRect().adjusted(-6, -6, 6, 6);
            double cost = bending;
            for (int node = 0; node < static_cast<int>(drawing_.boxes.size()); ++node) {
                const QRectF near = drawing_.boxes[node].adjusted(-7, -7, 7, 7);
                if (node != arrow.from && node != arrow.to && near.intersects(extent)) {
                    cost += std::any_of(line.begin(), line.end(), [&](QPointF point) { return near.contains(point); })
                                ? 8
                                : 0;
                }
            }
            for (std::size_t other = 0; careful && cost < least && other < extents_.size(); ++other) {
                cost += other != index && extents_[other].intersects(extent)
                            ? interference(line, drawing_.routes[other].line)
                            : 0;
            }
            if (cost < least) {
                least = cost;
                drawing_.routes[index].line = line;
                extents_[index] = extent;
            }
        }
        drawing_.clutter += least;
    }

    /// On the line, or beside it if another runs close by; each with what it costs. A loop's label is outside it.
    [[nodiscard]] std::vector<std::pair<QRectF, double>> spotsFor(const Diagram::Arrow& arrow, const QPolygonF& line,
                                                                  QSizeF size) const {
        const auto beside = [size](QPointF point, QPointF direction) {
            const double reach =
                std::abs(direction.x()) * size.width() / 2 + std::abs(direction.y()) * size.height() / 2 + 2;
            QRectF spot({}, size);
            spot.moveCenter(point + direction * reach);
            return spot;
        };
        if (arrow.from == arrow.to) {
            const QPointF top = along(line, 0.5);
            return {{beside(top, QLineF({}, top - centre(arrow.from)).unitVector().p2()), 0}};
        }
        std::vector<std::pair<QRectF, double>> spots;
        for (const double share : {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12}) {
            const QPointF point = along(line, share);
            const QLineF tangent(along(line, share - 0.05), along(line, share + 0.05));
            const QPointF normal =
                tangent.length() > 0 ? tangent.translated(-tangent.p1()).normalVector().unitVector().p2() : QPointF();
            // A label as long as its arrow would hide it.
            const double hiding = size.width() > 0.6 * QLineF(line.front(), line.back()).length() ? 1 : 0;
            spots.emplace_back(beside(point, {}), std::abs(share - 0.5) + hiding);
            spots.emplace_back(beside(point, normal), std::abs(share - 0.5) + 0.5);
            spots.emplace_back(beside(point, -normal), std::abs(share - 0.5) + 0.5);
        }
        return spots;
    }

    void placeLabel(std::size_t index) {
        const Diagram::Arrow& arrow = drawing_.diagram.arrows[index];
        Drawing::Route& route = drawing_.routes[index];
        const QSizeF size = QFontMetricsF(diagramFont(false)).size(0, qs(arrow.label)) + QSizeF(4, -2);
        double least = infinity;
        QRectF best;
        for (const std::pair<QRectF, double>& candidate : spotsFor(arrow, route.line, size)) {
            const QRectF spot = candidate.first;
            double cost = candidate.second;
            for (const QRectF& box : drawing_.boxes) {
                cost += box.intersects(spot) ? 3 : 0;
            }
            for (std::size_t other = 0; other < extents_.size(); ++other) {
                const Drawing::Route& theirs = drawing_.routes[other];
                const QRectF near = spot.adjusted(-4, -4, 4, 4);
                cost += theirs.label.intersects(spot) ? 4 : 0;
                cost += other != index && extents_[other].intersects(spot) &&
                                std::any_of(theirs.line.begin(), theirs.line.end(),
                                            [&](QPointF point) { return near.contains(point); })
                            ? 2
                            : 0;
            }
            if (cost < least) {
                least = cost;
                best = spot;
            }
        }
        route.label = best;
        drawing_.clutter += least;
    }

    Drawing& drawing_;
    std::vector<QPolygonF> outlines_;
    /// Empty until the arrow has been routed.
    std::vector<QRectF> extents_;
};

} // namespace

QFont diagramFont(bool forName) {
    QFont font;
    font.setFamilies({"Noto Sans", "Segoe UI", "DejaVu Sans"});
    font.setPixelSize(forName ? 13 : 12);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

QSizeF boxSize(const Diagram::Node& node) {
    const QSizeF text = QFontMetricsF(diagramFont(true))
                            .boundingRect(QRectF(0, 0, widestName, 1000), Qt::TextWordWrap, qs(node.name))
                            .size();
    return {std::max(text.width() + 26, 64.0),
            std::max(text.height() + 8 + (std::isnan(node.share) ? 0 : shareHeight), 36.0)};
}

QPainterPath outlineOf(Role role, const QRectF& box) {
    const auto cut = [&](double across, double down) {
        return QPolygonF({box.topLeft() + QPointF(across, 0), box.topRight() - QPointF(across, 0),
                          box.topRight() + QPointF(0, down), box.bottomRight() - QPointF(0, down),
                          box.bottomRight() - QPointF(across, 0), box.bottomLeft() + QPointF(across, 0),
                          box.bottomLeft() - QPointF(0, down), box.topLeft() + QPointF(0, down)});
    };
    QPainterPath path;
    switch (role) {
    case Role::Operating: path.addRoundedRect(box, 17, 17); break;
    case Role::Inspection: path.addPolygon(cut(11, box.height() / 2)); break;
    case Role::Maintenance: path.addRect(box); break;
    case Role::Waiting:
        path.addPolygon(QPolygonF(
            {box.topLeft() + QPointF(10, 0), box.topRight(), box.bottomRight() - QPointF(10, 0), box.bottomLeft()}));
        break;
    case Role::Failed: path.addPolygon(cut(9, 9)); break;
    }
    path.closeSubpath();
    return path;
}

Drawing draw(Diagram diagram) {
    Drawing drawing{.diagram = std::move(diagram)};
    for (const Diagram::Node& node : drawing.diagram.nodes) {
        constexpr double farthest = 1e6;
        const Position position = node.position.value_or(Position());
        QRectF box({}, boxSize(node));
        box.moveCenter({std::clamp(position.x, -farthest, farthest), std::clamp(position.y, -farthest, farthest)});
        drawing.boxes.push_back(box);
        drawing.bounds |= box.adjusted(-6, -6, 6, 6);
    }
    Router(drawing).run();
    for (const Drawing::Route& route : drawing.routes) {
        drawing.bounds |= route.line.boundingRect() | route.label;
    }
    return drawing;
}

} // namespace sojourn::ui
