#pragma once

#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QWidget>

class QHBoxLayout;

namespace sojourn::ui {

class Veil;

/// The headline figures, each with its change from the baseline. They dim while they are not of the present inputs.
class Headline : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(Headline)
public:
    explicit Headline(Workspace& workspace);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    class Tile;
    void showFigures();

    Workspace& workspace_;
    QHBoxLayout* row_;
    std::vector<Tile*> tiles_;
    Veil* veil_;
    QTimer slow_;
};

} // namespace sojourn::ui
