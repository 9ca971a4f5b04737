#pragma once

#include <exception>
#include <string>
#include <vector>

namespace sojourn {

/// Where a problem is, precisely enough for the window to point at the field.
struct Place {
    enum class Kind { Project, Parameter, State, Transition, Action, Scenario, Option, Cell };

    Kind kind = Kind::Project;
    /// The name of the parameter, state, scenario, option or column; "from → to" for a transition.
    std::string name;
    /// Position in the project's list of that kind, from 0; -1 if unknown.
    int index = -1;
    /// Line of a text file or row of a sheet, from 1; 0 if none.
    long row = 0;
    std::string file;

    static Place parameter(std::string name, int index = -1);
    static Place state(std::string name, int index = -1);
    static Place transition(const std::string& from, const std::string& to, int index);
    static Place action(const std::string& state, const std::string& name, int index);
    static Place scenario(std::string name);
    static Place option(std::string name);
    static Place cell(long row, std::string column);
    static Place line(long row);
    static Place inFile(std::string file);

    /// For example `pump.sojourn, state "Worn"`; empty for the project as a whole.
    [[nodiscard]] std::string describe() const;
    bool operator==(const Place&) const = default;
};

/// Something wrong with the input. `what` and `remedy` are whole sentences.
struct Problem {
    Place place;
    std::string what;
    std::string remedy;

    /// What and remedy, for use beside the field itself.
    [[nodiscard]] std::string reason() const;
    /// Place, what and remedy.
    [[nodiscard]] std::string message() const;
    bool operator==(const Problem&) const = default;
};

/// Bad input, or a request that cannot be met. Holds at least one problem.
class Error : public std::exception {
public:
    Error(Place place, std::string what, std::string remedy);
    explicit Error(std::vector<Problem> problems);

    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }
    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }
    /// The same error, with `file` given to each problem that names none.
    [[nodiscard]] Error inFile(const std::string& file) const;

private:
    std::vector<Problem> problems_;
    std::string message_;
};

} // namespace sojourn
