#pragma once

#include <exception>
#include <string>
#include <string_view>
#include <vector>

namespace sojourn {

/// Where a problem is, precisely enough for the window to point at the field.
struct Place {
    enum class Kind { Project, Parameter, State, Transition, Action, Scenario, Option, Cell, Component, Crew, Phase };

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

enum class ErrorKind {
    /// Something that the user wrote is wrong.
    BadInput,
    /// The input is sound, but the request has no answer, or is past a limit.
    CannotBeMet,
    /// A method failed on sound input. It says nothing about the model, so it must never pass for either of the others.
    Numerical
};

/// Something that stops an answer. `what` and `remedy` are whole sentences, which name no option of a command.
struct Problem {
    Place place;
    std::string what;
    std::string remedy;
    ErrorKind kind = ErrorKind::BadInput;
    /// The options of a command that carry out the remedy, such as "--missing".
    std::vector<std::string> options;

    /// What and remedy, for use beside the field itself.
    [[nodiscard]] std::string reason() const;
    /// Place, what, remedy and options.
    [[nodiscard]] std::string message() const;
    /// The same for whoever is reading: without any option, unless a NamedOptions exists.
    [[nodiscard]] std::string forReader() const;
    bool operator==(const Problem&) const = default;
};

/// Holds at least one problem. It is bad input, unless made by `cannotBeMet` or `numerical`.
class Error : public std::exception {
public:
    Error(Place place, std::string what, std::string remedy);
    explicit Error(std::vector<Problem> problems);
    static Error cannotBeMet(Place place, std::string what, std::string remedy);
    static Error numerical(Place place, std::string what, std::string remedy);
    /// Stands for an exception from a library, whose own text would mean nothing to the user.
    static Error unexpected(const std::exception& cause);

    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }
    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }
    /// The same error, with `file` given to each problem that names none.
    [[nodiscard]] Error inFile(const std::string& file) const;
    /// The same error, with the options that mend its first problem.
    [[nodiscard]] Error mendedBy(std::vector<std::string> options) const;
    [[nodiscard]] ErrorKind kind() const { return problems_.front().kind; }
    /// For a handler that goes on without the answer, and does not say why.
    void rethrowIfNumerical() const;

private:
    std::vector<Problem> problems_;
    std::string message_;
};

/// While one exists, the process is running a command, and its warnings name the options that settle them.
class NamedOptions {
public:
    NamedOptions();
    NamedOptions(const NamedOptions&) = delete;
    NamedOptions& operator=(const NamedOptions&) = delete;
    ~NamedOptions();
};

/// For the sentence of a warning: " (--unit)" while a NamedOptions exists, and otherwise nothing.
std::string optionHint(std::string_view option);

} // namespace sojourn
