#pragma once

#include "core/present/teaching/teaching_charts.hpp"
#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QWidget>

class QPushButton;

namespace sojourn::ui {

class Chart;
class Label;
class Slider;

/// A token that walks the diagram, beside its tally and the long-run shares. It walks only while it
/// is seen, and starts again when the model changes.
class WalkView : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(WalkView)
public:
    explicit WalkView(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    class Board;
    struct Ground;

    void prepare();
    void restart();
    void tick();
    void showTally();

    Workspace& workspace_;
    Board* board_;
    Chart* chart_;
    Label* sentence_;
    QPushButton* pause_;
    Slider* speed_;
    Job job_;
    QTimer frames_;
    QElapsedTimer sinceFrame_;
    QElapsedTimer sinceTally_;

    std::optional<Project> asked_;
    std::shared_ptr<const Ground> ground_;
    std::optional<Tally> tally_;
    Counted counted_ = Counted::Time;
    std::uint64_t seed_ = 0;
    /// How much of the next move has been shown, from 0 to 1.
    double phase_ = 0;
    /// The walk gathers speed by itself until the user takes the slider.
    std::optional<double> ownSpeed_ = 0;
};

} // namespace sojourn::ui
