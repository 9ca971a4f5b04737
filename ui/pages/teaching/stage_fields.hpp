#pragma once

#include "core/present/teaching/teaching.hpp"
#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QWidget>

#include <array>

namespace sojourn::ui {

class Choice;

/// The lists from which a trainer picks a stage's sliders and its chart.
class StageFields : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(StageFields)
public:
    explicit StageFields(Workspace& workspace);

    void showStage(const Stage& stage);
    [[nodiscard]] const Stage& stage() const { return stage_; }

    /// Called for the user's own picks.
    std::function<void()> onPick;

private:
    void pickSlider(std::size_t place, int item);
    void take(const Stage& stage);
    void listCharts();

    Workspace& workspace_;
    std::array<Choice*, Stage::mostSliders> sliders_{};
    Choice* analysis_;
    Choice* chart_;
    Job job_;
    Stage stage_;
};

} // namespace sojourn::ui
