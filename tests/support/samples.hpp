#pragma once

#include "core/project/project.hpp"

#include <filesystem>

namespace sojourn::test {

/// A path within the source tree.
std::filesystem::path sourcePath(const std::string& relative);
/// One of resources/examples, by its name without the extension.
std::filesystem::path examplePath(const std::string& name);
Project example(const std::string& name);
Project diesel();

/// A continuous model in years with these transitions. Its states come in the order first named; "Failed" is failed.
Project modelOf(std::vector<Transition> transitions, TimeKind time = TimeKind::Continuous);
State& stateOf(Project& project, std::string_view name);
Project with(Project project, std::vector<NamedValue> values);
Project onCalendar(Project project);

/// A folder that is removed with all in it at the end of a test.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    [[nodiscard]] std::string path(const std::string& name) const;
    /// Writes a file and returns its path.
    [[nodiscard]] std::string file(const std::string& name, std::string_view bytes) const;

private:
    std::filesystem::path folder_;
};

} // namespace sojourn::test
