#include "ui/pages/teaching/best_tile.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/labels.hpp"

#include <QBoxLayout>

namespace sojourn::ui {

BestTile::BestTile(QWidget* parent)
    : QWidget(parent), title_(new Label({}, &Theme::muted)), value_(new Label({}, &Theme::accent, 1.45, true)),
      present_(new Label({}, &Theme::muted)), veil_(new Veil(this)) {
    setObjectName("figure:best");
    setFixedWidth(14 * fontMetrics().height());
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    for (Label* label : {title_, value_, present_}) {
        label->setWordWrap(false);
        column->addWidget(label, label == value_ ? 1 : 0);
    }
    slow_.setSingleShot(true);
    slow_.setInterval(250);
    connect(&slow_, &QTimer::timeout, veil_, [this] {
        veil_->show();
        veil_->raise();
    });
    hide();
}

void BestTile::showAdvice(const std::optional<Advice>& advice) {
    slow_.stop();
    veil_->hide();
    setVisible(advice && advice->figure);
    if (!advice || !advice->figure) {
        return;
    }
    const Figure& best = *advice->figure;
    const auto withUnit = [](const Figure& figure) {
        return (qs(figure.text()) + ' ' + (std::isfinite(figure.value) ? qs(figure.unit) : QString())).trimmed();
    };
    title_->setText(qs(best.label));
    value_->setText(withUnit(best));
    present_->setText(tr("against %1 at present").arg(withUnit(best.at(advice->present))));
    setAccessibleName(title_->text());
    setAccessibleDescription(value_->text() + ", " + present_->text());
}

void BestTile::outdate() {
    if (!slow_.isActive()) {
        slow_.start();
    }
}

} // namespace sojourn::ui
