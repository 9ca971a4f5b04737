#include "core/base/error.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <atomic>
#include <new>

namespace sojourn {
namespace {

std::atomic<int> namingOptions{0};

} // namespace

Place Place::parameter(std::string name, int index) {
    return {.kind = Kind::Parameter, .name = std::move(name), .index = index};
}

Place Place::state(std::string name, int index) {
    return {.kind = Kind::State, .name = std::move(name), .index = index};
}

Place Place::transition(const std::string& from, const std::string& to, int index) {
    return {.kind = Kind::Transition, .name = inQuotes(from) + " → " + inQuotes(to), .index = index};
}

Place Place::action(const std::string& state, const std::string& name, int index) {
    return {.kind = Kind::Action, .name = inQuotes(name) + " of state " + inQuotes(state), .index = index};
}

Place Place::scenario(std::string name) {
    return {.kind = Kind::Scenario, .name = std::move(name)};
}

Place Place::option(std::string name) {
    return {.kind = Kind::Option, .name = std::move(name)};
}

Place Place::cell(long row, std::string column) {
    return {.kind = Kind::Cell, .name = std::move(column), .row = row};
}

Place Place::line(long row) {
    return {.row = row};
}

Place Place::inFile(std::string file) {
    return {.file = std::move(file)};
}

std::string Place::describe() const {
    std::vector<std::string> parts;
    if (!file.empty()) {
        parts.push_back(file);
    }
    if (row > 0) {
        parts.push_back(fmt::format("{} {}", kind == Kind::Cell ? "row" : "line", row));
    }
    switch (kind) {
    case Kind::Parameter: parts.push_back("parameter " + inQuotes(name)); break;
    case Kind::State: parts.push_back("state " + inQuotes(name)); break;
    case Kind::Transition: parts.push_back("transition " + name); break;
    case Kind::Action: parts.push_back("action " + name); break;
    case Kind::Scenario: parts.push_back("scenario " + inQuotes(name)); break;
    case Kind::Component: parts.push_back("component " + inQuotes(name)); break;
    case Kind::Crew: parts.push_back("crew " + inQuotes(name)); break;
    case Kind::Phase: parts.push_back("phase " + inQuotes(name)); break;
    case Kind::Cell:
        if (!name.empty()) {
            parts.push_back("column " + inQuotes(name));
        }
        break;
    case Kind::Option:
    case Kind::Project:
        if (!name.empty()) {
            parts.push_back(name);
        }
        break;
    }
    return joined(parts, ", ");
}

std::string Problem::reason() const {
    return remedy.empty() ? what : what + " " + remedy;
}

std::string Problem::message() const {
    const std::string where = place.describe();
    return (where.empty() ? "" : where + ": ") + reason() +
           (options.empty() ? "" : " See " + listed(options, "or") + ".");
}

std::string Problem::forReader() const {
    if (namingOptions > 0) {
        return message();
    }
    return Problem{place.kind == Place::Kind::Option ? Place::inFile(place.file) : place, what, remedy}.message();
}

Error::Error(Place place, std::string what, std::string remedy)
    : Error(std::vector<Problem>{{std::move(place), std::move(what), std::move(remedy)}}) {}

Error::Error(std::vector<Problem> problems) : problems_(std::move(problems)) {
    constexpr std::size_t mostShown = 10;
    for (std::size_t i = 0; i < std::min(problems_.size(), mostShown); ++i) {
        message_ += (i > 0 ? "\n" : "") + problems_[i].message();
    }
    if (problems_.size() > mostShown) {
        message_ += "\nThere are more problems after these.";
    }
}

Error Error::inFile(const std::string& file) const {
    std::vector<Problem> placed = problems_;
    for (Problem& problem : placed) {
        if (problem.place.file.empty()) {
            problem.place.file = file;
        }
    }
    return Error(std::move(placed));
}

Error Error::cannotBeMet(Place place, std::string what, std::string remedy) {
    return Error({Problem{std::move(place), std::move(what), std::move(remedy), ErrorKind::CannotBeMet}});
}

Error Error::numerical(Place place, std::string what, std::string remedy) {
    return Error({Problem{std::move(place), std::move(what), std::move(remedy), ErrorKind::Numerical}});
}

Error Error::unexpected(const std::exception& cause) {
    if (dynamic_cast<const std::bad_alloc*>(&cause) != nullptr) {
        return numerical({}, "There is not enough memory for this.", "Close other programs, or use a smaller model.");
    }
    return numerical({}, "The calculation failed.",
                     "Your files are unharmed. Look for extreme values among the inputs.");
}

Error Error::mendedBy(std::vector<std::string> options) const {
    std::vector<Problem> mended = problems_;
    mended.front().options = std::move(options);
    return Error(std::move(mended));
}

void Error::rethrowIfNumerical() const {
    if (kind() == ErrorKind::Numerical) {
        throw *this;
    }
}

NamedOptions::NamedOptions() {
    ++namingOptions;
}

NamedOptions::~NamedOptions() {
    --namingOptions;
}

std::string optionHint(std::string_view option) {
    return namingOptions > 0 ? fmt::format(" ({})", option) : "";
}

} // namespace sojourn
