#pragma once

#include <QLayout>

#include <functional>

class QPushButton;

namespace sojourn::ui {

/// Puts its items side by side, and starts a new line when the width runs out.
class FlowLayout : public QLayout {
public:
    explicit FlowLayout(QWidget* parent = nullptr);
    ~FlowLayout() override;

    /// Adds a control after its label, whose text also becomes its accessible name. Returns the two as one widget.
    QWidget* addLabelled(const QString& label, QWidget* control, QWidget* after = nullptr);
    /// `help` is its tooltip.
    QPushButton* addButton(const QString& text, const QString& help, const std::function<void()>& clicked);

    void addItem(QLayoutItem* item) override { items_.push_back(item); }
    [[nodiscard]] int count() const override { return static_cast<int>(items_.size()); }
    [[nodiscard]] QLayoutItem* itemAt(int index) const override { return items_.value(index); }
    QLayoutItem* takeAt(int index) override;
    [[nodiscard]] Qt::Orientations expandingDirections() const override { return {}; }
    [[nodiscard]] bool hasHeightForWidth() const override { return true; }
    [[nodiscard]] int heightForWidth(int width) const override { return arrange({0, 0, width, 0}, false); }
    [[nodiscard]] QSize sizeHint() const override { return minimumSize(); }
    [[nodiscard]] QSize minimumSize() const override;
    void setGeometry(const QRect& area) override;

private:
    int arrange(const QRect& area, bool place) const;

    QList<QLayoutItem*> items_;
};

} // namespace sojourn::ui
