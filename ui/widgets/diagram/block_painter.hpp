#pragma once

#include "core/answer/block_diagram.hpp"
#include "ui/widgets/theme.hpp"
#include <QRectF>
#include <set>

class QPainter;

namespace sojourn::ui {

QRectF areaOf(const BlockDiagram::Box& box);
/// In the diagram's own units and the painter's font. It may be called from any thread.
void paintBlocks(QPainter& painter, const BlockDiagram& diagram, const Theme& theme,
                 const std::set<std::size_t>& selected = {});

} // namespace sojourn::ui
