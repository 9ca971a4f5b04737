#pragma once

#include "core/present/teaching/colour_memory.hpp"
#include "ui/widgets/chart/readout.hpp"

#include <QCoreApplication>
#include <QPixmap>
#include <QWidget>

class QMenu;
class QToolButton;

namespace sojourn::ui {

/// Shows a plot, with a read-out under the pointer, zoom by dragging, and a menu to copy and export.
/// The arrow keys move the read-out, + and - zoom, and Enter acts as a click.
class Chart : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(Chart)
public:
    Chart();

    /// What was in the last plot keeps its colour.
    void setPlot(Plot plot);
    [[nodiscard]] const Plot& plot() const { return plot_; }
    /// Where the data was last drawn.
    [[nodiscard]] const Frame& frame() const { return frame_; }
    [[nodiscard]] std::optional<Readout> readout() const;
    /// The whole plot as SVG, in the colours for print.
    [[nodiscard]] QByteArray svg() const;

    /// Called when a point that has an offer is clicked, with the place on the screen.
    std::function<void(const Changes&, QPoint)> onOffer;
    /// Called when an asset on a map is clicked.
    std::function<void(const std::string&)> onAsset;
    /// Points the asset out, if this is a map that has it.
    void markAsset(const std::string& id);

    [[nodiscard]] bool hasHeightForWidth() const override { return sizePolicy().hasHeightForWidth(); }
    [[nodiscard]] int heightForWidth(int width) const override;
    [[nodiscard]] QSize sizeHint() const override { return {300, 120}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void redraw();
    void zoomTo(const QRectF& part);
    void resetZoom();
    void offer();
    void showMenu(QPoint place);
    void paintReadout(QPainter& painter, const Readout& readout) const;
    [[nodiscard]] QImage image() const;

    Plot plot_;
    ColourMemory colours_;
    Frame frame_;
    std::optional<Zoom> zoom_;
    /// The plot is drawn when it is next seen, and not again for the pointer's sake.
    QPixmap drawn_;
    bool current_ = false;
    std::optional<QPointF> pointer_;
    std::optional<QPointF> dragStart_;
    QToolButton* menuButton_;
    QToolButton* resetButton_;
};

} // namespace sojourn::ui
