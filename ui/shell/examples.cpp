#include "ui/shell/examples.hpp"

#include "core/project/file/file.hpp"
#include "core/project/settings/teaching_settings.hpp"
#include "ui/document/text.hpp"

#include <QDir>

#include <algorithm>

namespace sojourn::ui {

QString exampleResource(const QString& name) {
    return ":/resources/examples/" + name + ".sojourn";
}

const std::vector<Example>& examples() {
    static const std::vector<Example> all = [] {
        std::vector<Example> found;
        for (const QFileInfo& entry : QDir(":/resources/examples").entryInfoList({"*.sojourn"})) {
            QFile file(entry.filePath());
            file.open(QIODevice::ReadOnly);
            const Project project = parseProject(file.readAll().toStdString()).project;
            const std::vector<Lesson>& lessons = project.sections.get<TeachingSettings>().lessons;
            found.push_back({entry.filePath(), qs(project.title), qs(project.notes).section('\n', 0, 0),
                             lessons.empty() ? QString() : qs(lessons.front().question)});
        }
        const auto rank = [](const Example& example) {
            return std::pair(!example.resource.contains("diesel-engine"), example.title);
        };
        std::sort(found.begin(), found.end(), [&](const Example& a, const Example& b) { return rank(a) < rank(b); });
        return found;
    }();
    return all;
}

} // namespace sojourn::ui
