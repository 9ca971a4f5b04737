#pragma once

class QWidget;

namespace sojourn::ui {

class Document;

/// Edits the report's sections, author, company, logo and paper, which are kept in the project.
void askForReportOptions(QWidget* window, Document& document);

} // namespace sojourn::ui
