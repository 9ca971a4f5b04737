#include "app/cli/law_options.hpp"

#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/project/file/file.hpp"
#include "core/records/histories/work_tables.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/wear_model.hpp"

namespace sojourn::cli {

std::vector<Option> withLawOptions(std::vector<Option> own) {
    constexpr auto repeatable = Option::Count::Repeatable;
    own.insert(own.end(), {{"--allow", "'A>B'", "A possible transition (default: each state to the next)", repeatable},
                           {"--exact", "S", "Entry into this state is known to the moment", repeatable},
                           {"--misgrading", "", "Any grade may be read as either neighbour"},
                           {"--misread", "'A>B'", "Instead: a true A may be read as B", repeatable},
                           {"--repairs", "", "Allow for unrecorded work, from each grade to each better one"},
                           {"--per-transition", "", "Give each covariate its own multiplier for each transition"},
                           {"--lasts", "S=LOW:HIGH", "An expert's 95 % range for the mean stay in a state", repeatable},
                           {"--for", "C=VALUE", "The asset that a project is made for (default: first level, or mean)",
                            repeatable}});
    return own;
}

LawSettings lawSettingsOf(const Arguments& arguments, const std::string& defaultModel) {
    LawSettings settings;
    std::vector<std::string_view> words(Keywords<Law>::words.begin(), Keywords<Law>::words.end());
    words.insert(words.end(), {"all", "best"});
    const std::size_t index =
        keywordIndex(arguments.text("--model", defaultModel), words, "law", Place::option("--model"));
    if (index < allLaws.size()) {
        settings.law = allLaws.at(index);
    } else {
        settings.pick = words[index] == "best" ? LawPick::Best : LawPick::ByAic;
    }
    settings.options = {arguments.texts("--allow"), arguments.texts("--exact"), arguments.has("--per-transition")};
    settings.options.misgrading = arguments.has("--misgrading");
    settings.options.misread = arguments.texts("--misread");
    settings.options.repairs = arguments.has("--repairs");
    settings.asset = arguments.texts("--for");
    for (const std::string& text : arguments.texts("--lasts")) {
        const auto [state, range] = assignment(text, "S=LOW:HIGH", "--lasts");
        const std::vector<double> ends = colonSeparated(range, "LOW:HIGH", "--lasts");
        // A project takes such a judgement for one that is still being typed, and would pass over it.
        if (state.empty() || ends[0] == 0 || ends[1] == 0) {
            throw Error(Place::option("--lasts"), inQuotes(text) + " lacks a grade, or has a time of 0.",
                        "Give a grade, a shortest time above 0, and a longest time above that.");
        }
        settings.options.judgements.push_back({state, ends[0], ends[1]});
    }
    return settings;
}

std::string lawWords() {
    const std::vector<std::string> words(Keywords<Law>::words.begin(), Keywords<Law>::words.end());
    return joined(words, ", ");
}

std::vector<Option> withAssetOptions(std::vector<Option> own) {
    own.insert(own.end(),
               {{"--wear", "PROJECT", "Take the wear from this project's model, rather than fit it"},
                {"--size", "C", "A column, or a formula of columns, with each asset's size"},
                {"--consequence", "C", "The same for the consequence of its failing (default: the size)"},
                {"--latitude", "C", "With --longitude: the columns with each asset's position, in degrees"},
                {"--longitude", "C", "See --latitude"},
                {"--date", "YYYY-MM-DD", "The day that counts as now (default: that of the latest inspection)"},
                {"--since", "T", "For records without dates, the time since the last inspections (default: 0)"}});
    return own;
}

Project wearProjectOf(const Call& call, const std::string& path, const std::string& option) {
    const LoadedProject loaded = loadProject(pathFromText(path), call.progress.silent());
    call.output.warn(loaded.warnings);
    if (!isWearModel(loaded.project) && !isPlanProject(loaded.project)) {
        throw Error(Place::option(option),
                    "The project's model is not wear alone, from grade to grade until a failed one.",
                    "Write one with fit inspections --output, or start from the template of simple wear.");
    }
    Project wear = wearAlone(loaded.project);
    wear.sections = {};
    return wear;
}

void addPrices(Project& project, const Arguments& arguments, TimeUnit unit, double perUnit) {
    project.sections.edit<PlanSettings>([&](PlanSettings& settings) {
        settings.interest = arguments.number("--interest");
        for (const std::string& text : arguments.texts("--grade-cost")) {
            const auto [grade, cost] = assignment(text, "S=C", "--grade-cost");
            std::erase_if(settings.gradeCosts,
                          [&grade = grade](const GradeCost& known) { return known.grade == grade; });
            settings.gradeCosts.push_back({grade, perUnit * numberIn(cost, "--grade-cost")});
        }
    });
    if (const std::string path = arguments.text("--treatments"); !path.empty()) {
        try {
            project.sections.edit<FleetSettings>([&](FleetSettings& settings) {
                settings.treatments = readTreatmentTable(readFile(pathFromText(path)), unit, project.calendar);
            });
        } catch (const Error& error) {
            throw error.inFile(path);
        }
    }
}

Study networkStudyOf(const Call& call, const std::string& defaultModel) {
    const Arguments& arguments = call.arguments;
    RecordsSettings records = recordsOf(call);
    Study study;
    if (arguments.has("--wear")) {
        for (const std::string option : {"--model", "--misgrading", "--misread", "--repairs", "--lasts", "--allow"}) {
            if (arguments.has(option)) {
                throw Error(Place::option(option), "This is an option of a fit, and the wear is given.",
                            "Leave out this or --wear.");
            }
        }
        study.written = wearProjectOf(call, arguments.text("--wear"), "--wear");
        const Project& given = study.written;
        records.choices.wearGiven = true;
        records.choices.unit = arguments.has("--unit") ? records.choices.unit : given.timeUnit;
        records.choices.states = records.choices.states.empty() ? gradesOf(given) : records.choices.states;
    }
    Sections& sections = study.written.sections;
    sections.set(records);
    sections.set(lawSettingsOf(arguments, defaultModel));
    sections.set(RankingSettings{arguments.number("--within"),
                                 arguments.text("--date"),
                                 arguments.number("--since").value_or(0),
                                 arguments.number("--interval"),
                                 {},
                                 arguments.has("--by-risk")});
    call.output.warn(study.assets(call.progress.part(0, 0.1))->histories->warnings);
    if (study.followsRecords()) {
        // A project passes over a value that the fit does not know.
        assetWith(study.chosenLaw(call.progress.part(0.1, 0.5))->fit, arguments.texts("--for"));
    }
    return study;
}

} // namespace sojourn::cli
