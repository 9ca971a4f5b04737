#pragma once

namespace sojourn::ui {

/// Names the application for its settings, and sets its icon, colours and way of writing numbers.
/// Call it once the QApplication exists.
void setUpApplication();

} // namespace sojourn::ui
