#include "app/cli/command.hpp"
#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/present/network/programme_answer.hpp"
#include "core/present/network/programme_list.hpp"
#include "core/project/file/file.hpp"
#include "core/records/histories/work_tables.hpp"

namespace sojourn::cli {

namespace {

ProgrammeSettings settingsOf(const Arguments& arguments) {
    ProgrammeSettings settings{.budgets = arguments.numbers("--budget"),
                               .replacesFailures = arguments.has("--failure")};
    settings.years =
        static_cast<int>(arguments.whole("--years", 1, ProgrammeSettings::mostYears).value_or(settings.years));
    settings.gap = static_cast<int>(arguments.whole("--gap", 1, 1000).value_or(settings.gap));
    if (arguments.has("--budget") == arguments.has("--target")) {
        throw Error(Place::option("--budget"), "A programme needs either a budget or a target.",
                    "Give one of --budget and --target.");
    }
    if (settings.budgets.size() > 1 && std::ssize(settings.budgets) != settings.years) {
        throw Error(Place::option("--budget"),
                    "There are " + counted(settings.budgets.size(), "budget", "budgets") + " for " +
                        counted(settings.years, "year", "years") + ".",
                    "Give one figure without separators of thousands, or one for each year.");
    }
    if (arguments.has("--target")) {
        const auto [grade, share] = assignment(arguments.text("--target"), "S=SHARE", "--target");
        settings.targetGrade = grade;
        settings.targetShare = numberIn(share, "--target");
    }
    if (const std::string path = arguments.text("--commit"); !path.empty()) {
        try {
            settings.commitments = readCommitmentTable(readFile(pathFromText(path)));
        } catch (const Error& error) {
            throw error.inFile(path);
        }
    }
    return settings;
}

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    ProgrammeSettings settings = settingsOf(arguments);
    Study study = networkStudyOf(call, "best");
    Project& project = study.written;
    addPrices(project, arguments, study.wearUnit(), project.calendar.factor(study.wearUnit(), TimeUnit::Year));
    project.sections.edit<PlanSettings>([&](PlanSettings& plan) { plan.failure.cost = arguments.number("--failure"); });
    if (settings.budgets.size() == 1) {
        project.sections.edit<FleetSettings>([&](FleetSettings& fleet) { fleet.budget = settings.budgets.front(); });
        settings.budgets.clear();
    }
    project.sections.set(settings);

    const std::shared_ptr<const Programme> programme = programmeOf(study, call.progress.part(0.5, 0.9));
    call.output.warn(warningsOfProgramme(study, call.progress.part(0.9, 1)));
    if (programme->doNothing.cost == 0) {
        call.output.warn({"Poor condition costs nothing, so no job can pay. Give --grade-cost or --failure."});
    }
    if (const std::string path = arguments.text("--output"); lowerAscii(path).ends_with(".sojourn")) {
        saveProject(project, pathFromText(path), call.progress.silent());
    } else if (!path.empty()) {
        saveProgramme(*programme, project.currency, pathFromText(path));
    }
    call.output.print({[&](JsonWriter& json) { writeProgramme(json, *programme); },
                       [&] { return programmeSummary(*programme, project, 30); },
                       [&] { return programmeRows(*programme); }});
}

} // namespace

Command programmeCommand() {
    constexpr auto required = Option::Count::Required;
    return {
        "programme", "Which asset gets which treatment in which year, within a budget",
        "programme roads.csv --id Section --time Date --state Grade --size Area --treatments treatments.csv "
        "--grade-cost 5=2.5 --budget 900 --years 10 --interest 0.04 --output jobs.xlsx",
        onInspections(withLawOptions(withAssetOptions(
            {{"--treatments", "FILE",
              "A table with Name, Grade, Result and Cost for a unit of size, and perhaps Success", required},
             {"--budget", "B[,B,...]", "For every year, or for each"},
             {"--target", "S=SHARE",
              "Instead: the lowest level budget that ends with at most this share of the size in S or worse"},
             {"--years", "N", "How many years to plan, up to 30", required},
             {"--interest", "R", "A year, above 0, such as 0.04", required},
             {"--grade-cost", "S=C", "What a year that ends in a grade costs, for a unit of consequence",
              Option::Count::Repeatable},
             {"--failure", "COST",
              "Replace what ends a year in the last grade at this cost for a unit of size, outside the budget"},
             {"--gap", "N", "The fewest years between an asset's two jobs (default: 5)"},
             {"--commit", "FILE", "Work already decided: a table with Asset, Year and Treatment; none bars the year"},
             {"--model", "M", lawWords() + " or best (default)"},
             {"--output", "FILE", "Write a project (.sojourn), or the whole list as .xlsx, .geojson or CSV"}}))),
        run};
}

} // namespace sojourn::cli
