#pragma once

#include "core/project/settings/teaching_settings.hpp"
#include "ui/document/workspace.hpp"

class QWidget;

namespace sojourn::ui {

/// Lets the user finish `lesson`, which then replaces the project's lesson at `position`, or is added
/// if there is none there. `done` is given the position that it has got.
void askForLesson(QWidget* parent, Workspace& workspace, const Lesson& lesson, std::optional<std::size_t> position,
                  const std::function<void(std::size_t)>& done);

} // namespace sojourn::ui
