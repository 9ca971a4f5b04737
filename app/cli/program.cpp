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
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->allow_extra_args(repeatable && !option.name.starts_with("--"));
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

    return parser;
}

void checkInputIsKept(const Command& command, const Arguments& arguments) {
    for (const std::string& input : arguments.texts(command.options.front().name)) {
        for (const std::string option : {"--output", "--simulate"}) {
            if (std::error_code absent;
                std::filesystem::equivalent(pathFromText(arguments.text(option)), pathFromText(input), absent)) {
                throw Error(Place::option(option), "This would write over the records or project being read.",
                            "Give another name.");
            }
        }
    }
}

void run(const Command& command, const CLI::App& parser, std::ostream& out, std::ostream& messages) {
    Arguments arguments;
    for (const std::vector<Option>* options : {&command.options, &commonOptions()}) {
        for (const Option& option : *options) {
            if (const CLI::Option* given = parser.get_option(option.name); given->count() > 0) {
                using enum Option::Count;
                if (given->count() > 1 && !option.value.empty() &&
                    (option.count == Optional || option.count == Required)) {
                    throw Error(Place::option(option.name), "It is given more than once.", "Give it once.");
                }
                arguments.add(option.name, given->results());
            }
        }
    }
    if (arguments.has("--json") && arguments.has("--csv")) {
        throw Error(Place::option("--json"), "The answer cannot be both JSON and CSV.", "Leave out --json or --csv.");
    }
    checkInputIsKept(command, arguments);
    setThreadLimit(static_cast<int>(arguments.whole("--threads", 1, 4096).value_or(0)));
    using enum Output::Format;
    Output output(out, messages, arguments.has("--json") ? Json : arguments.has("--csv") ? Csv : Text);
    const TerminalProgress terminal;
    try {
        command.run({arguments, output, terminal.progress()});
    } catch (const Error& error) {
        const std::vector<std::string> inputs = arguments.texts(command.options.front().name);
        throw error.inFile(inputs.size() == 1 ? inputs.front() : "");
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

/// Why the parser refused the words of a command, in our own terms.
Error usageError(const Command& command, const CLI::App& parser, const CLI::ParseError& cause,
                 const std::string& lastWord) {
    const std::string help = "sojourn-cli " + command.name + " --help shows the options, with an example.";
    if (const std::vector<std::string> extra = parser.remaining(); !extra.empty()) {
        std::vector<std::string> known = namesOf(command.options);
        const std::vector<std::string> common = namesOf(commonOptions());
        known.insert(known.end(), common.begin(), common.end());
        return {{},
                fmt::format("{} is not an option of {}.", inQuotes(extra.front()), command.name),
                extra.front().starts_with('-') ? didYouMean(extra.front(), known) : help};
    }
    for (const Option& option : command.options) {
        const CLI::Option* given = parser.get_option(option.name);
        if (dynamic_cast<const CLI::RequiredError*>(&cause) != nullptr && given->get_required() &&
            given->count() == 0) {
            return {Place::option(option.name), "It is required.", help};
        }
    }
    return {Place::option(lastWord), "It lacks its value, or has one that it does not take.", help};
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
    const std::string lastWord = words.back();
    try {
        std::reverse(words.begin(), words.end());
        program.parse(words);
    } catch (const CLI::Success& request) {
        return program.exit(request, out, messages);
    } catch (const CLI::ParseError& cause) {
        for (std::size_t i = 0; i < commands.size(); ++i) {
            if (parsers[i]->parsed()) {
                throw usageError(commands[i], *parsers[i], cause, lastWord);
            }
        }
        throw Error({}, "No whole command is given.",
                    "Begin with " + listed(namesOf(commands), "or", commands.size()) + ".");
    }
    for (std::size_t i = 0; i < commands.size(); ++i) {
        if (parsers[i]->parsed()) {
            run(commands[i], *parsers[i], out, messages);
        }
    }
    if (!out.flush()) {
        messages << "The answer could not be written to standard output.\n";
        return failure;
    }
    return 0;
}

} // namespace

int runProgram(std::vector<std::string> words, std::ostream& out, std::ostream& messages) {
    const NamedOptions namedOptions;
    try {
        return parseAndRun(std::move(words), out, messages);
    } catch (const Error& error) {
        messages << error.what() << '\n';
        return error.kind() == ErrorKind::Numerical ? failure : refusal;
    } catch (const Cancelled& cancelled) {
        messages << cancelled.what() << '\n';
    } catch (const std::exception& cause) {
        messages << Error::unexpected(cause).what() << '\n';
    }
    return failure;
}

} // namespace sojourn::cli
