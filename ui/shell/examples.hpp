#pragma once

#include <QString>

#include <vector>

namespace sojourn::ui {

struct Example {
    QString resource;
    QString title;
    /// The first paragraph of its notes.
    QString question;
    /// The question of its first lesson, if it has one.
    QString lesson;
};

/// `name` is that of a file in resources/examples, without its suffix.
QString exampleResource(const QString& name);

/// The built-in examples: the diesel engine first, then by title.
const std::vector<Example>& examples();

} // namespace sojourn::ui
