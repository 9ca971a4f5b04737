#include "core/released/without_options.hpp"

namespace sojourn {

std::string withoutOptions(std::string text) {
    for (std::size_t at = text.find(" (--"); at != std::string::npos; at = text.find(" (--", at)) {
        const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-, ", at + 2);
        if (end != std::string::npos && text[end] == ')') {
            text.erase(at, end + 1 - at);
        } else {
            ++at;
        }
    }
    return text;
}

std::vector<std::string> withoutOptions(std::vector<std::string> warnings) {
    for (std::string& warning : warnings) {
        warning = withoutOptions(std::move(warning));
    }
    return warnings;
}

Error withoutOptions(const Error& error) {
    std::vector<Problem> problems = error.problems();
    for (Problem& problem : problems) {
        problem.place = problem.place.kind == Place::Kind::Option ? Place::inFile(problem.place.file) : problem.place;
        problem.remedy = withoutOptions(problem.remedy);
        problem.options.clear();
    }
    return Error(std::move(problems));
}

} // namespace sojourn
