#include "tests/support/samples.hpp"

#include "core/base/files.hpp"
#include "core/project/changes.hpp"
#include "core/project/file/file.hpp"

#include <random>

namespace sojourn::test {

std::filesystem::path sourcePath(const std::string& relative) {
    return pathFromText(SOJOURN_SOURCE_DIR) / relative;
}

std::filesystem::path examplePath(const std::string& name) {
    return sourcePath("resources/examples/" + name + ".sojourn");
}

Project example(const std::string& name) {
    return loadProject(examplePath(name)).project;
}

Project diesel() {
    return example("diesel-engine");
}

Project modelOf(std::vector<Transition> transitions, TimeKind time) {
    Project project;
    project.model.time = time;
    for (const Transition& transition : transitions) {
        for (const std::string& name : {transition.from, transition.to}) {
            if (!findNamed(project.model.states, name)) {
                project.model.states.edit().push_back({name, name == "Failed" ? Role::Failed : Role::Operating});
            }
        }
    }
    project.model.transitions = std::move(transitions);
    return project;
}

State& stateOf(Project& project, std::string_view name) {
    return project.model.states.edit()[stateIndex(project, name)];
}

Project with(Project project, std::vector<NamedValue> values) {
    return withChanges(std::move(project), {.set = std::move(values)});
}

Project onCalendar(Project project) {
    project.model.timers = Timers::Fixed;
    return project;
}

Scratch::Scratch()
    : folder_(std::filesystem::temp_directory_path() / ("sojourn-test-" + std::to_string(std::random_device()()))) {
    std::filesystem::create_directories(folder_);
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::path(const std::string& name) const {
    return pathText(folder_ / pathFromText(name));
}

std::string Scratch::file(const std::string& name, std::string_view bytes) const {
    writeFile(pathFromText(path(name)), bytes);
    return path(name);
}

} // namespace sojourn::test
