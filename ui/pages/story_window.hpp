#pragma once

#include "ui/document/job.hpp"
#include "ui/document/workspace.hpp"
#include <QDialog>

namespace sojourn::ui {

class AnswerView;
class FlowLayout;

/// One asset's story, beside the page that it was chosen on. It follows the project while it is open.
class StoryWindow : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(StoryWindow)

public:
    StoryWindow(Workspace& workspace, QWidget* page);

    void showAsset(const std::string& id);
    [[nodiscard]] const std::string& asset() const { return id_; }
    /// For what the page can do with the asset.
    [[nodiscard]] FlowLayout& controls() const { return *controls_; }

    /// Called whenever the asset or the project has changed.
    std::function<void()> onRefresh = [] {};

private:
    void refresh();

    Workspace& workspace_;
    FlowLayout* controls_;
    AnswerView* view_;
    Job job_;
    std::string id_;
};

} // namespace sojourn::ui
