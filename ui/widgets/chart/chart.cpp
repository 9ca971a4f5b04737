#include "ui/widgets/chart/chart.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/chart/plot_painter.hpp"
#include "ui/widgets/clipboard.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QApplication>
#include <QBuffer>
#include <QClipboard>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QSvgGenerator>
#include <QToolButton>

#include <algorithm>
#include <utility>

namespace sojourn::ui {
namespace {

constexpr int exportMargin = 12;

/// In pixels, so that it measures the same on every device that it is drawn on.
QFont chartFont(QFont font) {
    font.setPixelSize(QFontInfo(font).pixelSize());
    return font;
}

} // namespace

Chart::Chart() : menuButton_(new QToolButton(this)), resetButton_(new QToolButton(this)) {
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    menuButton_->setText("…");
    menuButton_->setAutoRaise(true);
    menuButton_->setFocusPolicy(Qt::NoFocus);
    menuButton_->setToolTip(tr("Copy or export this chart. Drag across it to zoom."));
    menuButton_->setAccessibleName(tr("Chart menu"));
    resetButton_->setText(tr("Reset zoom"));
    resetButton_->hide();
    connect(menuButton_, &QToolButton::clicked, this,
            [this] { showMenu(menuButton_->mapToGlobal(menuButton_->rect().bottomLeft())); });
    connect(resetButton_, &QToolButton::clicked, this, [this] { resetZoom(); });
}

void Chart::setPlot(Plot plot) {
    if (plot.x.title != plot_.x.title || plot.y.title != plot_.y.title || plot.x.logarithmic != plot_.x.logarithmic ||
        plot.y.logarithmic != plot_.y.logarithmic) {
        resetZoom();
    }
    const int before = heightForWidth(width());
    plot_ = colours_.recoloured(std::move(plot));
    setAccessibleName(qs(plot_.title));
    setAccessibleDescription(tr("A chart of %1 against %2").arg(qs(plot_.y.title), qs(plot_.x.title)));
    if (heightForWidth(width()) != before) {
        updateGeometry();
    }
    redraw();
}

int Chart::heightForWidth(int width) const {
    return static_cast<int>(plotHeight(plot_, chartFont(font()), width));
}

std::optional<Readout> Chart::readout() const {
    return pointer_ && current_ ? readoutAt(plot_, frame_, *pointer_) : std::nullopt;
}

void Chart::redraw() {
    current_ = false;
    update();
}

void Chart::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    if (const QSize pixels = size() * devicePixelRatioF(); drawn_.size() != pixels) {
        drawn_ = QPixmap(pixels);
        current_ = false;
    }
    if (!std::exchange(current_, true)) {
        drawn_.setDevicePixelRatio(devicePixelRatioF());
        drawn_.fill(theme.paper);
        QPainter painter(&drawn_);
        frame_ = paintPlot(painter, QRectF(rect()).adjusted(0, 2, 0, 0), plot_, theme, chartFont(font()), zoom_);
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, drawn_);
    painter.setRenderHint(QPainter::Antialiasing);
    if (dragStart_ && pointer_) {
        QColor wash = theme.accent;
        wash.setAlpha(50);
        painter.fillRect(QRectF(*dragStart_, *pointer_).normalized(), wash);
    } else if (const auto shown = readout()) {
        paintReadout(painter, *shown);
    }
    if (hasFocus()) {
        painter.setPen(QPen(theme.accent, 1, Qt::DotLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(frame_.area);
    }
}

void Chart::paintReadout(QPainter& painter, const Readout& readout) const {
    const Theme theme = Theme::of(palette());
    const QPointF anchor(std::clamp(readout.anchor.x(), frame_.area.left(), frame_.area.right()),
                         std::clamp(readout.anchor.y(), frame_.area.top(), frame_.area.bottom()));
    painter.setPen(QPen(theme.muted, 1, Qt::DotLine));
    painter.drawLine(QPointF(anchor.x(), frame_.area.top()), QPointF(anchor.x(), frame_.area.bottom()));
    painter.setPen(QPen(theme.paper, 1.5));
    painter.setBrush(theme.ink);
    painter.drawEllipse(anchor, 4, 4);

    const QString text = readout.lines.join('\n') +
                         (readout.offer.empty() || !onOffer ? QString() : "\n" + tr("Click to use these values"));
    QRectF box = QFontMetricsF(font())
                     .boundingRect(QRectF(0, 0, 0.7 * width(), height()), Qt::TextWordWrap, text)
                     .adjusted(0, 0, 14, 10);
    const bool toTheLeft = anchor.x() + 12 + box.width() > width();
    box.moveTo(std::max(1.0, toTheLeft ? anchor.x() - 12 - box.width() : anchor.x() + 12),
               std::max(1.0, std::min(anchor.y() + 12, height() - box.height() - 1)));
    painter.setPen(theme.muted);
    painter.setBrush(theme.paper);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(theme.ink);
    painter.drawText(box.adjusted(7, 5, -6, 0), Qt::TextWordWrap, text);
}

void Chart::resizeEvent(QResizeEvent* /*event*/) {
    const int side = fontMetrics().height() + 4;
    menuButton_->setGeometry(width() - side - 6, 0, side + 6, side);
    resetButton_->setGeometry(menuButton_->x() - resetButton_->sizeHint().width() - 4, 0,
                              resetButton_->sizeHint().width(), side);
    redraw();
}

void Chart::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        redraw();
    }
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    update();
}

void Chart::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && frame_.area.adjusted(-3, -3, 3, 3).contains(event->position())) {
        dragStart_ = pointer_ = event->position();
    }
}

void Chart::mouseReleaseEvent(QMouseEvent* event) {
    const auto start = std::exchange(dragStart_, std::nullopt);
    if (!start) {
        return;
    }
    QRectF part = QRectF(*start, event->position()).normalized();
    const int least = QApplication::startDragDistance();
    if (part.width() < least) {
        part.height() < least ? offer() : update();
        return;
    }
    if (part.height() < least) {
        part.setTop(frame_.area.top());
        part.setBottom(frame_.area.bottom());
    }
    zoomTo(part.intersected(frame_.area));
}

void Chart::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetZoom();
}

void Chart::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

void Chart::keyPressEvent(QKeyEvent* event) {
    const QRectF area = frame_.area;
    const QPointF centre = pointer_.value_or(area.center());
    const auto move = [&](double across, double down) {
        pointer_ = QPointF(std::clamp(centre.x() + across * area.width() / 40, area.left(), area.right()),
                           std::clamp(centre.y() + down * area.height() / 20, area.top(), area.bottom()));
        update();
    };
    switch (event->matches(QKeySequence::Copy) ? Qt::Key_Copy : event->key()) {
    case Qt::Key_Copy: QApplication::clipboard()->setImage(image()); break;
    case Qt::Key_Left: move(-1, 0); break;
    case Qt::Key_Right: move(1, 0); break;
    case Qt::Key_Up: move(0, -1); break;
    case Qt::Key_Down: move(0, 1); break;
    case Qt::Key_Plus: zoomTo(QRectF((centre + area.topLeft()) / 2, (centre + area.bottomRight()) / 2)); break;
    case Qt::Key_Minus: resetZoom(); break;
    case Qt::Key_Return:
    case Qt::Key_Enter: offer(); break;
    default: QWidget::keyPressEvent(event);
    }
}

void Chart::contextMenuEvent(QContextMenuEvent* event) {
    showMenu(event->globalPos());
}

void Chart::zoomTo(const QRectF& part) {
    const QPointF first = frame_.valuesAt(part.bottomLeft());
    const QPointF second = frame_.valuesAt(part.topRight());
    if (!part.isEmpty()) {
        zoom_ = Zoom{{first.x(), second.x()}, {std::min(first.y(), second.y()), std::max(first.y(), second.y())}};
        resetButton_->show();
    }
    redraw();
}

void Chart::resetZoom() {
    zoom_.reset();
    resetButton_->hide();
    redraw();
}

void Chart::offer() {
    if (const auto shown = readout(); shown && !shown->offer.empty() && onOffer) {
        onOffer(shown->offer, mapToGlobal(pointer_->toPoint()));
    } else if (shown && !shown->asset.empty() && onAsset) {
        onAsset(shown->asset);
    }
}

void Chart::markAsset(const std::string& id) {
    for (const Series& series : plot_.series) {
        if (const auto i = static_cast<std::size_t>(std::ranges::find(series.assets, id) - series.assets.begin());
            i < series.assets.size()) {
            plot_.markers = {{Marker::Kind::Present, series.x[i], series.y[i], id}};
            redraw();
        }
    }
}

QImage Chart::image() const {
    constexpr int scale = 2;
    QImage picture((size() + QSize(2, 2) * exportMargin) * scale, QImage::Format_RGB32);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    painter.scale(scale, scale);
    paintPlot(painter, QRectF(rect()).translated(exportMargin, exportMargin), plot_, Theme::forPrint(),
              chartFont(font()), zoom_);
    return picture;
}

QByteArray Chart::svg() const {
    QBuffer buffer;
    QSvgGenerator generator;
    const QRect whole(QPoint(), size() + QSize(2, 2) * exportMargin);
    generator.setOutputDevice(&buffer);
    generator.setSize(whole.size());
    generator.setViewBox(whole);
    generator.setTitle(qs(plot_.title).toHtmlEscaped());
    QPainter painter(&generator);
    painter.fillRect(whole, Qt::white);
    paintPlot(painter, QRectF(rect()).translated(exportMargin, exportMargin), plot_, Theme::forPrint(),
              chartFont(font()), zoom_);
    painter.end();
    return buffer.data();
}

void Chart::showMenu(QPoint place) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const QString name = qs(plot_.title);
    menu->addAction(tr("&Copy as a picture"), this, [this] { QApplication::clipboard()->setImage(image()); });
    menu->addAction(tr("Copy the &numbers"), this, [this] { copyTable(plotData(plot_)); });
    menu->addSeparator();
    menu->addAction(tr("Export as &PNG…"), this, [this, name] {
        QBuffer buffer;
        image().save(&buffer, "PNG");
        exportFile(window(), name, tr("PNG images"), "png", [bytes = buffer.data()] { return bytes.toStdString(); });
    });
    menu->addAction(tr("Export as &SVG…"), this, [this, name] {
        exportFile(window(), name, tr("SVG drawings"), "svg", [bytes = svg()] { return bytes.toStdString(); });
    });
    menu->addAction(tr("Export as CS&V…"), this, [this] { exportCsv(window(), plotData(plot_)); });
    menu->addSeparator();
    menu->addAction(tr("&Reset zoom"), this, [this] { resetZoom(); })->setEnabled(zoom_.has_value());
    menu->popup(place);
}

} // namespace sojourn::ui
