#include "ui/widgets/headline.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/labels.hpp"

#include <QHBoxLayout>
#include <QPainter>

#include "core/project/traits.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn::ui {

/// Painted rather than made of labels, so that a changing value never moves its neighbours.
class Headline::Tile : public QWidget {
public:
    Tile() { setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed); }

    void setFigure(const Figure& figure, const Figure* before) {
        figure_ = figure;
        change_ = before == nullptr ? FigureChange() : changeFrom(*before, figure);
        setObjectName("figure:" + qs(figure.key));
        setAccessibleName(qs(figure.label));
        setAccessibleDescription(QStringList{qs(figure.text()), unit(), qs(change_.text)}.join(' ').trimmed());
        setToolTip(
            asRichText(qs(figure.help) +
                       (change_.text.empty()
                            ? QString()
                            : "\n" + tr("Compared with %1.").arg((qs(before->text()) + ' ' + unit()).trimmed()))));
        update();
    }

    [[nodiscard]] QSize sizeHint() const override {
        return {100, QFontMetrics(valueFont()).height() + 2 * fontMetrics().height() - 4};
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme theme = Theme::of(palette());
        QPainter painter(this);
        const auto write = [&](int left, int baseline, const QString& text, const QColor& colour, const QFont& type) {
            const QFontMetrics metrics(type);
            painter.setPen(colour);
            painter.setFont(type);
            painter.drawText(left, baseline, metrics.elidedText(text, Qt::ElideRight, width() - left));
            return text.isEmpty() ? left : left + metrics.horizontalAdvance(text) + fontMetrics().height() / 3;
        };
        const QString value = qs(figure_.text());
        QFont large = valueFont();
        const double wanted = QFontMetrics(large).horizontalAdvance(value);
        const double room = width() - fontMetrics().horizontalAdvance(unit()) - 8;
        large = wanted > room ? scaledFont(large, std::max(room / wanted, 0.55), true) : large;
        const int middle = fontMetrics().height() + QFontMetrics(valueFont()).ascent() - 2;
        const int bottom = height() - fontMetrics().descent();
        write(0, fontMetrics().ascent(), qs(figure_.label), theme.muted, font());
        write(write(0, middle, value, theme.ink, large), middle, unit(), theme.ink, font());
        write(write(0, bottom, qs(change_.text),
                    change_.better    ? theme.good
                    : change_.neutral ? theme.muted
                                      : theme.bad,
                    font()),
              bottom, (change_.text.empty() || figure_.aside.empty() ? "" : "· ") + qs(figure_.aside), theme.muted,
              font());
    }

private:
    [[nodiscard]] QFont valueFont() const { return scaledFont(font(), 1.9, true); }
    [[nodiscard]] QString unit() const { return std::isfinite(figure_.value) ? qs(figure_.unit) : QString(); }

    Figure figure_;
    FigureChange change_;
};

Headline::Headline(Workspace& workspace) : workspace_(workspace), row_(new QHBoxLayout(this)), veil_(new Veil(this)) {
    setObjectName("headline");
    setAccessibleName(tr("Headline figures"));
    row_->setContentsMargins(0, 0, 0, 0);
    row_->setSpacing(14);
    row_->addStrut(Tile().sizeHint().height());
    slow_.setSingleShot(true);
    slow_.setInterval(250);
    connect(&slow_, &QTimer::timeout, this,
            [this] { veil_->setVisible(!workspace_.assessmentIsCurrent() || veil_->isVisible()); });
    connect(&workspace.document(), &Document::changed, &slow_, qOverload<>(&QTimer::start));
    connect(&workspace.document(), &Document::replaced, this, [this] {
        qDeleteAll(tiles_);
        tiles_.clear();
    });
    connect(&workspace, &Workspace::assessed, this, &Headline::showFigures);
    showFigures();
}

void Headline::paintEvent(QPaintEvent* /*event*/) {
    if (tiles_.empty()) {
        const bool ofModel = workspace_.kindInView() == StudyKind::Model;
        const bool empty = ofModel && !isModelled(workspace_.document().written());
        QPainter painter(this);
        painter.setPen(Theme::of(palette()).muted);
        painter.drawText(rect(), Qt::AlignVCenter,
                         empty ? tr("The headline figures appear here once there is a model.")
                         : workspace_.assessment().problems.empty() ? QString()
                         : ofModel ? tr("There are no figures until the model's problems are mended.")
                                   : tr("There are no figures until the records can be read and fitted."));
    }
}

void Headline::showFigures() {
    update();
    constexpr std::size_t mostFigures = 6;
    const Assessment& assessment = workspace_.assessment();
    veil_->setVisible(!assessment.problems.empty() && !tiles_.empty());
    if (!workspace_.assessmentIsCurrent()) {
        slow_.start();
    }
    if (!assessment.problems.empty()) {
        return;
    }
    const std::size_t count = std::min(assessment.figures.size(), mostFigures);
    for (; tiles_.size() > count; tiles_.pop_back()) {
        delete tiles_.back();
    }
    for (std::size_t i = 0; i < count; ++i) {
        if (i == tiles_.size()) {
            row_->addWidget(tiles_.emplace_back(new Tile), 1);
        }
        tiles_[i]->setFigure(assessment.figures[i], findAlike(workspace_.baselineFigures(), assessment.figures[i]));
    }
}

} // namespace sojourn::ui
