#pragma once

#include "core/project/settings/teaching_settings.hpp"
#include "ui/pages/page.hpp"

namespace sojourn::ui {

/// Fills the screen with one of the project's lessons, or else with the trainer's own stage, until Esc.
void present(QWidget* parent, Workspace& workspace, std::optional<std::size_t> lesson = {});
/// The same with a stage that is neither.
void presentStage(QWidget* parent, Workspace& workspace, const Stage& stage);
/// The same with the lesson or the walk that the page shows, if it shows one.
void presentFrom(Page& page, Workspace& workspace);

} // namespace sojourn::ui
