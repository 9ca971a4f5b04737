#pragma once

#include "core/present/teaching/teaching.hpp"
#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QWidget>

class QPushButton;
class QStackedWidget;
class QUndoCommand;
class QVBoxLayout;

namespace sojourn::ui {

class Banner;
class Chart;
class Label;
class ParameterRow;
class Veil;
class WalkView;

/// A stage's chart beside its sliders, over the best thing to do. It follows the document while it is
/// seen. One change is one step of undo, such as a whole drag: the chart from before it stays as a ghost.
class StageView : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(StageView)
public:
    /// It takes the size of its type from `parent`.
    StageView(Workspace& workspace, QWidget* parent);

    void setStage(Stage stage);
    /// As it is shown, with nothing left open.
    [[nodiscard]] const Stage& stage() const { return stage_; }

    /// Called when the advice goes out of date, and with each new one. None comes for a model with problems.
    std::function<void()> onAsking;
    std::function<void(const std::optional<Advice>&)> onAdvice;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void showSliders();
    void askForChart(const Project& project);
    void showChart(const Answer& answer);
    void showAdvice(const std::optional<Advice>& advice);
    [[nodiscard]] const QUndoCommand* lastStep() const;

    Workspace& workspace_;
    QStackedWidget* pictures_;
    Chart* chart_;
    Label* message_;
    WalkView* walk_;
    Veil* veil_;
    QVBoxLayout* sliders_;
    std::vector<ParameterRow*> rows_;
    Banner* banner_;
    QPushButton* adopt_;
    Job chartJob_;
    Job adviceJob_;
    QTimer slow_;

    Stage wanted_;
    std::vector<std::string> suited_;
    Stage stage_;
    std::optional<Project> asked_;
    const QUndoCommand* step_ = nullptr;
    std::optional<Plot> plot_;
    std::optional<Plot> ghost_;
    std::optional<Advice> advice_;
    std::optional<Advice> adviceBefore_;
};

} // namespace sojourn::ui
