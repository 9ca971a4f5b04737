#pragma once

#include <QString>

namespace sojourn::ui {

class Job;
class MainWindow;

/// Reads a matrix or PRISM's files with `job`, asks what they cannot say, and opens the result as a new project.
void importModelFile(MainWindow& window, Job& job, const QString& path);

} // namespace sojourn::ui
