#include "app/cli/project_options.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/long_run.hpp"
#include "core/chain/steady/structure.hpp"
#include "core/chain/transient/over_time.hpp"
#include "core/present/chain/structure_answer.hpp"
#include "core/project/settings/analyse_settings.hpp"

namespace sojourn::cli {
namespace {

/// The structure, and each of the other answers that an option asks for.
struct Findings {
    Structure structure;
    std::vector<double> passageTimes;
    Matrix matrix;
    std::optional<double> timeToSettle;
};

Findings findingsOf(const Call& call, const Project& project, const Chain& chain) {
    const auto& settings = project.sections.get<AnalyseSettings>();
    const Progress& progress = call.progress;
    const std::vector<double> shares =
        chain.ages() ? std::vector<double>() : longRunOf(chain, progress.part(0, 0.3)).shares;
    Findings findings{structureOf(chain, shares)};
    if (call.arguments.has("--to")) {
        findings.passageTimes =
            passageTimes(chain, static_cast<int>(passageStates(project).second), progress.part(0.3, 0.6));
    }
    if (call.arguments.has("--at")) {
        findings.matrix = matrixAt(chain, *settings.at, Accuracy::Full, progress.part(0.6, 1));
    }
    if (call.arguments.has("--within")) {
        findings.timeToSettle = shares.empty()
                                    ? undefined
                                    : timeToSettle(chain, *courseOf(chain, {chain.start}, Accuracy::Chart, progress),
                                                   shares, *settings.within, progress);
    }
    return findings;
}

void writeFindings(JsonWriter& json, const Findings& findings, const std::vector<std::string>& names) {
    const auto writeStates = [&](std::string_view key, const std::vector<int>& states) {
        json.key(key).array([&] {
            for (const int state : states) {
                json.value(names[state]);
            }
        });
    };
    const Structure& structure = findings.structure;
    json.member("irreducible", structure.irreducible());
    json.member("periodic", structure.periodic());
    json.member("ergodic", structure.ergodic());
    json.objects("classes", structure.closed, [&](const ClosedClass& closed) {
        writeStates("states", closed.states);
        json.member("period", closed.period);
        json.member("chance", closed.chance);
    });
    writeStates("transient", structure.transient);
    writeStates("unreached", structure.unreached);
    if (!findings.passageTimes.empty()) {
        json.member("passage_time", names, findings.passageTimes);
    }
    if (findings.matrix.rows() > 0) {
        const auto rows = [&] {
            for (int from = 0; from < findings.matrix.rows(); ++from) {
                json.member(names[from], names, findings.matrix.row(from));
            }
        };
        json.key("matrix").object(rows, JsonWriter::Layout::Lines);
    }
    json.member("time_to_settle", findings.timeToSettle);
}

Table findingRows(const Findings& findings, const std::vector<std::string>& names) {
    Table table{.columns = {"key", "state", "to", "value"}};
    const std::vector<ClosedClass>& closed = findings.structure.closed;
    for (std::size_t i = 0; i < closed.size(); ++i) {
        for (const int state : closed[i].states) {
            table.rows.push_back({"class", names[state], "", Cell::whole(i + 1)});
        }
        table.rows.push_back({"chance", names[closed[i].states[0]], "", closed[i].chance});
        table.rows.push_back({"period", names[closed[i].states[0]], "", Cell::whole(closed[i].period)});
    }
    for (const int state : findings.structure.unreached) {
        table.rows.push_back({"unreached", names[state]});
    }
    for (std::size_t state = 0; state < findings.passageTimes.size(); ++state) {
        table.rows.push_back({"passage_time", names[state], "", findings.passageTimes[state]});
    }
    for (int from = 0; from < findings.matrix.rows(); ++from) {
        for (int to = 0; to < findings.matrix.columns(); ++to) {
            table.rows.push_back({"matrix", names[from], names[to], findings.matrix(from, to)});
        }
    }
    if (findings.timeToSettle) {
        table.rows.push_back({"time_to_settle", "", "", *findings.timeToSettle});
    }
    return table;
}

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    Project project = projectOf(call);
    checkCanAnalyse(project);
    project.sections.edit<AnalyseSettings>([&](AnalyseSettings& settings) {
        if (arguments.has("--to")) {
            settings.to = project.model.states[stateIndex(project, arguments.text("--to"), Place::option("--to"))].name;
        }
        settings.at = arguments.has("--at") ? arguments.number("--at") : settings.at;
        settings.within = arguments.has("--within") ? arguments.number("--within") : settings.within;
    });
    const Compiled compiled = compile(project);
    const std::vector<std::string>& names = compiled.chain.labels->states;
    checkTime(compiled.chain, arguments.number("--at").value_or(0));
    call.output.warn(compiled.warnings);
    const bool asText = call.output.format() == Output::Format::Text;
    const Findings findings = asText ? Findings() : findingsOf(call, project, compiled.chain);
    call.output.print({.json = [&](JsonWriter& json) { writeFindings(json, findings, names); },
                       .text = [&] { return analyseAnswer(project, call.progress); },
                       .csv = [&] { return findingRows(findings, names); }});
}

} // namespace

Command analyseCommand() {
    return {"analyse", "Structure, passage times, the matrix at a time and the time to settle",
            "analyse ferry.sojourn --to \"Both down\" --at 0.1 --within 1%",
            onProject({{"--to", "STATE", "The mean first passage time to this state from each other"},
                       {"--at", "T", "The matrix after this time; in discrete time, steps"},
                       {"--within", "D", "The time to come within this distance of the long run"}}),
            run};
}

} // namespace sojourn::cli
