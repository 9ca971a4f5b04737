#pragma once

#include <QAbstractButton>

namespace sojourn::ui {

/// A large button with a title and a line of explanation, both plain text.
class Card : public QAbstractButton {
public:
    /// `icon` names one of resources/icons, or is empty.
    Card(QString title, QString explanation, QString icon = {});

    [[nodiscard]] bool hasHeightForWidth() const override { return true; }
    [[nodiscard]] int heightForWidth(int width) const override;
    [[nodiscard]] QSize sizeHint() const override { return {200, heightForWidth(2000)}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] int textLeft() const;

    QString title_;
    QString explanation_;
    QString icon_;
};

} // namespace sojourn::ui
