#include "tests/app/run_command.hpp"

#include "app/cli/program.hpp"
#include "core/base/files.hpp"

#include <nlohmann/json.hpp>

#include <sstream>

namespace sojourn::test {

Outcome run(std::vector<std::string> words) {
    std::ostringstream out;
    std::ostringstream messages;
    const int status = cli::runProgram(std::move(words), out, messages);
    return {status, out.str(), messages.str()};
}

testing::AssertionResult commandRefuses(std::vector<std::string> words, const std::vector<std::string>& expected) {
    const Outcome outcome = run(std::move(words));
    if (outcome.status != 2 || !outcome.out.empty()) {
        return testing::AssertionFailure()
               << "status " << outcome.status << ": " << outcome.messages << outcome.out.substr(0, 500);
    }
    return mentions(outcome.messages, expected);
}

JsonAnswer::JsonAnswer(std::vector<std::string> words) {
    words.emplace_back("--json");
    const Outcome outcome = run(std::move(words));
    if (outcome.status != 0) {
        throw std::runtime_error(outcome.messages);
    }
    answer_ = std::make_shared<const nlohmann::json>(nlohmann::json::parse(outcome.out));
}

const nlohmann::json& JsonAnswer::at(const std::string& pointer) const {
    return answer_->at(nlohmann::json::json_pointer(pointer));
}

double JsonAnswer::number(const std::string& pointer) const {
    return at(pointer).get<double>();
}

std::string JsonAnswer::text(const std::string& pointer) const {
    return at(pointer).get<std::string>();
}

std::size_t JsonAnswer::size(const std::string& pointer) const {
    return at(pointer).size();
}

std::string JsonAnswer::json(const std::string& pointer) const {
    return at(pointer).dump();
}

std::string exampleFile(const std::string& name) {
    return pathText(examplePath(name));
}

} // namespace sojourn::test
