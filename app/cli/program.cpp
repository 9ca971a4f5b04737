#include "app/cli/program.hpp"

#include "app/cli/command.hpp"
#include "app/cli/terminal_progress.hpp"
#include "core/base/files.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/base/version.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace sojourn::cli {
namespace {

constexpr int failure = 1;
constexpr int refusal = 2;

const std::vector<Option>& commonOptions() {
    static const std::vector<Option> options{{"--json", "", "Print one JSON object"},
                                             {"--csv", "", "Print CSV"},
                                             {"--threads", "N", "Use at most N threads; the answer is the same"}};
    return options;
}

void declare(CLI::App& parser, const Option& option) {
    using enum Option::Count;
    if (option.value.empty() && option.name.starts_with("--")) {
        parser.add_flag(option.name)->description(option.help);
        return;
    }
    const bool repeatable = option.count == Repeatable || option.count == AtLeastOne;
    parser.add_option(option.name)
        ->description(option.help + (repeatable ? " (repeatable)" : ""))
        ->type_name(option.value)
        ->required(option.count == Required || option.count == AtLeastOne)
        ->multi_option_policy(repeatable ? CLI::MultiOptionPolicy::TakeAll : CLI::MultiOptionPolicy::Throw);
}

CLI::App& declare(CLI::App& program, const Command& command) {
    const std::vector<std::string> words = split(command.name, ' ');
    CLI::App* parent = &program;
    if (words.size() > 1) {
        const auto groups =
            program.get_subcommands([&](const CLI::App* known) { return known->get_name() == words[0]; });
        parent = groups.empty()
                     ? program.add_subcommand(words[0], "Estimate a model from records")->require_subcommand(1)
                     : groups[0];
        parent->footer("Example:\n  sojourn-cli " + command.example);
    }
    CLI::App& parser = *parent->add_subcommand(words.back(), command.summary);
    parser.footer("Example:\n  sojourn-cli " + command.example);
    for (const std::vector<Option>* options : {&command.options, &commonOptions()}) {
        for (const Option& option : *options) {
            declare(parser, option);
        }
    }
    parser.get_option("--json")->excludes("--csv");
    return parser;
}

void checkInputIsKept(const Command& command, const Arguments& arguments) {
    const std::filesystem::path input = pathFromText(arguments.text(command.options.front().name));
    for (const std::string option : {"--output", "--simulate"}) {
        if (std::error_code absent; std::filesystem::equivalent(pathFromText(arguments.text(option)), input, absent)) {
            throw Error(Place::option(option), "This would write over the records or project being read.",
                        "Give another name.");
        }
    }
}

void run(const Command& command, const CLI::App& parser, std::ostream& out, std::ostream& messages) {
    Arguments arguments;
    for (const std::vector<Option>* options : {&command.options, &commonOptions()}) {
        for (const Option& option : *options) {
            if (const CLI::Option* given = parser.get_option(option.name); given->count() > 0) {
                arguments.add(option.name, given->results());
            }
        }
    }
    checkInputIsKept(command, arguments);
    setThreadLimit(static_cast<int>(arguments.whole("--threads", 1, 4096).value_or(0)));
    using enum Output::Format;
    Output output(out, messages, arguments.has("--json") ? Json : arguments.has("--csv") ? Csv : Text);
    const TerminalProgress terminal;
    try {
        command.run({arguments, output, terminal.progress()});
    } catch (const Error& error) {
        throw error.inFile(arguments.text(command.options.front().name));
    }
}

/// CLI11 only says that a command is required, so a misspelt one is looked for first.
void checkCommandWord(const std::vector<Command>& commands, const std::vector<std::string>& words) {
    std::vector<std::string> known;
    known.reserve(commands.size());
    for (const Command& command : commands) {
        known.push_back(split(command.name, ' ').front());
    }
    known.erase(std::unique(known.begin(), known.end()), known.end());
    if (!words.empty() && !words[0].starts_with('-') &&
        std::find(known.begin(), known.end(), words[0]) == known.end()) {
        throw Error({}, inQuotes(words[0]) + " is not a command.", didYouMean(words[0], known));
    }
}

int parseAndRun(std::vector<std::string> words, std::ostream& out, std::ostream& messages) {
    const std::vector<Command> commands = allCommands();
    checkCommandWord(commands, words);
    CLI::App program("Maintenance decisions from condition-state models.", "sojourn-cli");
    program.set_version_flag("--version", "Sojourn " + std::string(version()));
    program.require_subcommand(1);
    program.footer("Each command has its own --help, with an example.");
    program.get_formatter()->column_width(34);
    std::vector<const CLI::App*> parsers;
    parsers.reserve(commands.size());
    for (const Command& command : commands) {
        parsers.push_back(&declare(program, command));
    }
    if (words.empty()) {
        messages << program.help();
        return refusal;
    }
    try {
        std::reverse(words.begin(), words.end());
        program.parse(words);
    } catch (const CLI::ParseError& error) {
        return program.exit(error, out, messages) == 0 ? 0 : refusal;
    }
    for (std::size_t i = 0; i < commands.size(); ++i) {
        if (parsers[i]->parsed()) {
            run(commands[i], *parsers[i], out, messages);
        }
    }
    if (!out.flush()) {
        throw std::runtime_error("The answer could not be written to standard output.");
    }
    return 0;
}

} // namespace

int runProgram(std::vector<std::string> words, std::ostream& out, std::ostream& messages) {
    try {
        return parseAndRun(std::move(words), out, messages);
    } catch (const Error& error) {
        messages << error.what() << '\n';
        return refusal;
    } catch (const std::bad_alloc&) {
        messages << "There is not enough memory for this. Close other programs, or use a smaller model.\n";
    } catch (const std::exception& error) {
        messages << error.what() << '\n';
    }
    return failure;
}

} // namespace sojourn::cli
