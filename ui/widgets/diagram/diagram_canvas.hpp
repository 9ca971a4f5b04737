#pragma once

#include "ui/widgets/diagram/diagram_painter.hpp"

#include <QCoreApplication>
#include <QWidget>

namespace sojourn::ui {

/// Shows a drawing, and turns the pointer's work into selections and requests. It changes no project.
///
/// A drag on a state moves the selection; one from the dot at a state's side, or with Shift,
/// connects; one on the background selects. The wheel and the middle button pan, and zoom with Ctrl.
class DiagramCanvas : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(DiagramCanvas)
public:
    DiagramCanvas();

    /// Every node must have a position. `hint` is shown in the middle.
    void setDiagram(Diagram diagram, DiagramParts faulty, QString hint);
    [[nodiscard]] const Drawing& drawing() const { return drawing_; }
    [[nodiscard]] const DiagramParts& selection() const { return selection_; }
    void select(DiagramParts parts);

    /// From the drawing to the widget.
    [[nodiscard]] const QTransform& view() const { return view_; }
    void zoom(double factor, std::optional<QPointF> about = {});
    /// Shows the whole drawing, and keeps it so until the user zooms, pans or edits.
    void fit();
    void holdView() { fitted_ = false; }

    /// The nodes have been dragged to the positions that `drawing` now has.
    std::function<void()> onMoved;
    std::function<void(std::size_t from, std::size_t to)> onConnect;
    std::function<void(Position)> onAdd;
    /// A double click on the one thing selected.
    std::function<void()> onOpen;
    std::function<void()> onSelection;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    enum class Gesture { None, Move, Connect, Band, Pan };

    [[nodiscard]] QPointF inDrawing(QPointF point) const { return view_.inverted().map(point); }
    [[nodiscard]] std::optional<std::size_t> nodeAt(QPointF point, double margin = 0) const;
    [[nodiscard]] std::optional<std::size_t> arrowAt(QPointF point) const;
    [[nodiscard]] QPointF handleOf(std::size_t node) const;
    [[nodiscard]] int footerHeight() const;
    void pick(QPointF point, bool adding);
    void moveSelection();

    Drawing drawing_;
    DiagramParts selection_;
    DiagramParts faulty_;
    QString hint_;
    QTransform view_;
    bool fitted_ = true;

    Gesture gesture_ = Gesture::None;
    bool dragged_ = false;
    /// In the drawing's units.
    QPointF pressed_;
    QPointF pointer_;
    std::optional<std::size_t> hovered_;
    std::size_t source_ = 0;
    Diagram beforeMove_;
};

} // namespace sojourn::ui
