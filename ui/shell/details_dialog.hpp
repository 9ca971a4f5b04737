#pragma once

class QWidget;

namespace sojourn::ui {

class Document;

/// Edits the project's title, notes, currency, unit of time and calendar.
void askForDetails(QWidget* window, Document& document);

} // namespace sojourn::ui
