#include "core/records/guess/guess.hpp"

#include "core/base/numbers.hpp"
#include "core/records/guess/guess_scale.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/histories/layouts.hpp"
#include "core/records/values/column_profile.hpp"

#include "core/base/text.hpp"
#include "core/records/guess/machine_guess.hpp"
#include "core/records/guess/panel_guess.hpp"
#include "core/records/histories/lifetimes.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"
#include <algorithm>
#include <functional>

namespace sojourn {
namespace {

constexpr std::string_view timeWords =
    "date age time since hours hour years days months weeks minutes life lifetime year "
    "datum alter âge fecha timestamp";
constexpr std::string_view stateWords = "grade state condition status rating score class état zustand estado";
constexpr std::string_view eventWords = "event failed failure";
constexpr std::string_view entryWords = "entry truncation";

class ColumnGuesser {
public:
    ColumnGuesser(const RecordTable& table, RecordsSettings& records)
        : table_(table), columns_(profileColumns(table)), records_(records), choices_(records.choices) {}

    void guessKind() {
        if (yearColumns(table_).years.size() >= 3) {
            choices_.layout = RecordLayout::Years;
            return;
        }
        if (alternates()) {
            choices_.layout = RecordLayout::Pairs;
            return;
        }
        RecordsSettings trial;
        ColumnGuesser(*this, trial).guessColumns();
        const ColumnProfile* time = named(trial.choices.time);
        const ColumnProfile* state = named(trial.choices.state);
        const ColumnProfile* id = named(trial.choices.id);
        const bool ofLives = likelyEventColumn(table_) &&
                             (id == nullptr || !id->repeats() || likelyCountColumn(table_) == table_.column(id->name));
        const bool events = ofLives || std::any_of(columns_.begin(), columns_.end(), [](const ColumnProfile& column) {
                                return (column.says(eventWords) && column.different <= 2) ||
                                       (column.says(entryWords) && column.numeric());
                            });
        if (time == nullptr) {
            return;
        }
        if (!time->dated() && (state == nullptr || events)) {
            records_.kind = RecordKind::Lifetimes;
        } else if (state != nullptr && !state->numeric() &&
                   (time->says("since") || upAndDown(*state) ||
                    (state->says("status") && time->timesOfDay * 2 > time->filled))) {
            records_.kind = RecordKind::Log;
        } else if (!time->dated() && state->numeric() && (id == nullptr || !id->repeats())) {
            records_.kind = state->says(stateWords) ? RecordKind::Averages : RecordKind::Curve;
        }
    }

    void guessColumns() {
        const RecordKind kind = records_.kind;
        if (kind == RecordKind::Repairs) {
            guessWorkOrders(table_, choices_);
            return;
        }
        const bool inRows = kind != RecordKind::Inspections || choices_.layout == RecordLayout::Rows;
        const bool ofAssets = kind == RecordKind::Inspections || kind == RecordKind::Log;
        if (kind == RecordKind::Lifetimes) {
            if (const auto event = choices_.event.empty() ? likelyEventColumn(table_) : std::nullopt) {
                choices_.event = table_.names()[*event];
            }
            choose(choices_.event,
                   [](const ColumnProfile& c) { return c.different <= 2 && c.says(eventWords) ? 1 : 0; });
            choose(choices_.entry, [](const ColumnProfile& c) { return c.numeric() && c.says(entryWords) ? 1 : 0; });
            if (const auto count = choices_.time.empty() ? likelyCountColumn(table_) : std::nullopt) {
                choices_.machine.count = table_.names()[*count];
            }
        }
        if (inRows && choices_.time.empty()) {
            choose(choices_.time, [&](const ColumnProfile& c) {
                const bool possible = c.numeric() || (ofAssets && c.dated());
                return !possible                                               ? 0
                       : c.says(headerWords::built) || c.says(headerWords::id) ? 1
                                                                               : 2 + 2 * c.says(timeWords) + c.dated();
            });
            guessUnit();
        }
        if (inRows && kind != RecordKind::Lifetimes) {
            // Failing a telling header, the reading is most often the last column.
            choose(choices_.state, [&, position = 0.0](const ColumnProfile& c) mutable {
                const bool possible =
                    c.numeric() || (c.different > 1 && c.different <= 12 && c.repeats() && !c.dated());
                position += 1e-5;
                return c.different < 2 && c.filled > 20                                      ? 0
                       : c.says(stateWords)                                                  ? 2.0
                       : possible && !c.says(headerWords::id) && !c.says(headerWords::built) ? 1 + position
                                                                                             : 0;
            });
        }
        if (kind == RecordKind::Lifetimes) {
            choose(choices_.id, [&](const ColumnProfile& c) {
                return c.name == columns_.front().name && !c.repeats() && !c.dated() &&
                               (!c.numeric() || c.says(headerWords::id))
                           ? 1
                           : 0;
            });
        }
        if (ofAssets) {
            choose(choices_.id, [&](const ColumnProfile& c) {
                return choices_.layout == RecordLayout::Pairs
                           ? 1
                           : 1 + c.says(headerWords::id) + 2 * (c.repeats() == inRows && c.different > 1 && !c.dated());
            });
        }
    }

private:
    ColumnGuesser(const ColumnGuesser& other, RecordsSettings& records)
        : table_(other.table_), columns_(other.columns_), records_(records), choices_(records.choices) {}

    [[nodiscard]] const ColumnProfile* named(const std::string& name) const {
        const auto found = findNamed(columns_, name);
        return found ? &columns_[*found] : nullptr;
    }

    [[nodiscard]] bool upAndDown(const ColumnProfile& state) const {
        const std::size_t column = table_.column(state.name);
        const std::vector<std::string> found = gradesFound(table_, {&column, 1});
        return (findName(found, "up") || findName(found, "running")) &&
               (findName(found, "down") || findName(found, "stopped"));
    }

    /// Whether the headers after the first come in twos, as t1, s1, t2, s2 do.
    [[nodiscard]] bool alternates() const {
        bool alike = columns_.size() >= 5 && columns_[1].words != columns_[2].words;
        for (std::size_t i = 3; alike && i < columns_.size(); ++i) {
            alike = columns_[i].words == columns_[i - 2].words;
        }
        return alike;
    }

    /// Unless `choice` is made already, gives it the first free column of the highest merit above 0.
    void choose(std::string& choice, const std::function<double(const ColumnProfile&)>& merit) {
        const std::array taken{choices_.id,    choices_.time,          choices_.state,         choices_.event,
                               choices_.entry, choices_.machine.count, choices_.machine.start, choices_.machine.after};
        double best = choice.empty() ? 0 : infinity;
        for (const ColumnProfile& column : columns_) {
            if (const double its = merit(column);
                its > best && std::count(taken.begin(), taken.end(), column.name) == 0) {
                best = its;
                choice = column.name;
            }
        }
    }

    void guessUnit() {
        const ColumnProfile* time = named(choices_.time);
        if (time != nullptr && time->dated() && records_.kind == RecordKind::Log) {
            choices_.unit = time->timesOfDay > 0 ? TimeUnit::Hour : TimeUnit::Day;
        } else if (time != nullptr && !time->dated()) {
            choices_.unit =
                (records_.kind == RecordKind::Lifetimes ? unitOfLifeIn(time->name) : unitInHeader(time->name))
                    .value_or(choices_.unit);
        }
    }

    const RecordTable& table_;
    std::vector<ColumnProfile> columns_;
    RecordsSettings& records_;
    RecordChoices& choices_;
};

void adopt(RecordsSettings& records, const PanelGuess& panel) {
    records.kind = RecordKind::Inspections;
    records.choices = {.id = panel.ids.front(),
                       .time = panel.time,
                       .state = panel.state,
                       .unit = unitInHeader(panel.time).value_or(TimeUnit::Year),
                       .built = panel.built,
                       .moreIds = {panel.ids.begin() + 1, panel.ids.end()}};
    if (panel.monthAndYear) {
        records.reading.dates = DateOrder::MonthYear;
    }
    for (const std::string& word : panel.noReading) {
        if (!findName(records.reading.missing, word)) {
            records.reading.missing.push_back(word);
        }
    }
}

/// Yearly snapshots may have their time only in their names.
bool adoptsYearsOfFiles(RecordsSettings& records, const Progress& progress) {
    RecordsSettings trial = records;
    trial.reading.yearFromName = true;
    try {
        const RecordTable table = openRecords(trial, progress);
        if (const auto panel = guessPanel(codeColumns(table, progress), progress)) {
            adopt(records = trial, *panel);
            return true;
        }
        return false;
    } catch (const Error&) {
        return false; // A name has no year.
    }
}

/// Overrules what the headers suggest where the data are clear, and leaves the grade open where they speak against it.
void guessFromData(const RecordTable& table, RecordsSettings& records, const Progress& progress) {
    const CodedTable coded = codeColumns(table, progress);
    if (looksLikeWorkOrders(coded)) {
        records.kind = RecordKind::Repairs;
        records.choices = {};
        guessWorkOrders(table, records.choices);
    } else if (const std::optional<RecordChoices> lives =
                   records.kind == RecordKind::Log ? std::nullopt : livesInTwoColumns(table);
               lives && !guessPanel(coded, progress.silent())) {
        records.kind = RecordKind::Lifetimes;
        records.choices = *lives;
        ColumnGuesser(table, records).guessColumns();
    } else if (records.choices.layout == RecordLayout::Rows && records.kind != RecordKind::Log &&
               records.choices.machine.count.empty()) {
        if (const auto panel = guessPanel(coded, progress)) {
            adopt(records, *panel);
        } else if ((records.moreFiles.empty() || !adoptsYearsOfFiles(records, progress)) &&
                   records.kind == RecordKind::Inspections && coded.rows() >= 50 && coded.columns.size() > 3 &&
                   !headerSays(records.choices.state, stateWords)) {
            records.choices.state.clear();
        }
    }
}

/// Whether the file has the columns that say what the records are. If it lacks only such a one as a covariate, reading
/// it will name that.
bool hasChosenColumns(const RecordsSettings& records, const Progress& progress) {
    const RecordChoices& choices = records.choices;
    try {
        const RecordTable table = openRecords(records, progress);
        const auto has = [&](const std::string& name) { return name.empty() || findName(table.names(), name); };
        if (records.kind == RecordKind::Inspections && choices.layout != RecordLayout::Rows) {
            return has(choices.id) && !inspectionColumns(table, choices).readings.empty();
        }
        return !choices.time.empty() && has(choices.id) && has(choices.time) && has(choices.state);
    } catch (const Error&) {
        return false; // The guess that follows meets the same problem, if it is not of these choices' making.
    }
}

/// If not, the guess stays as far as it got. Reading the records meets the same problem, and reports it.
bool scaleGuessed(const RecordTable& table, RecordsSettings& records, const Progress& progress) {
    try {
        guessScale(table, records.kind, records.choices, progress);
        return true;
    } catch (const Error&) {
        return false;
    }
}

} // namespace

RecordsSettings withGuesses(RecordsSettings records, Guess guess, const Progress& progress) {
    RecordChoices& choices = records.choices;
    if (guess == Guess::Everything) {
        records.kind = RecordKind::Inspections;
        choices = {};
        records.reading.yearFromName = false;
    } else if (guess == Guess::Scale) {
        choices.states.clear();
        choices.bands.clear();
        choices.grades = 0;
        choices.machine.failures.clear();
        if (records.kind == RecordKind::Repairs && !choices.state.empty()) {
            guessWorkOrders(openRecords(records, progress.silent()), choices);
        }
    }
    if (guess != Guess::Scale) {
        const RecordTable table = openRecords(records, progress.part(0, 0.2));
        ColumnGuesser guesser(table, records);
        if (guess == Guess::Everything) {
            guesser.guessKind();
        }
        guesser.guessColumns();
        if (guess == Guess::Everything) {
            guessFromData(table, records, progress.part(0.2, 0.4));
        }
    }
    // A few slips must not hide the scale. Reading the records reports them.
    RecordsSettings trial = records;
    trial.reading.skipUnreadable = records.kind == RecordKind::Inspections;
    const RecordChoices unscaled = choices;
    if (!scaleGuessed(openRecords(trial, progress.silent()), records, progress.part(0.4, 0.8)) &&
        !records.reading.dates) {
        // Whether the day or the month comes first hardly changes the order in which grades are found.
        trial.reading.dates = DateOrder::DayFirst;
        trial.choices = unscaled;
        if (scaleGuessed(openRecords(trial, progress.silent()), trial, progress.part(0.8, 1))) {
            choices = trial.choices;
        }
    }
    return records;
}

NewFile withNewFiles(const RecordsSettings& old, const std::vector<RecordFile>& files, const Progress& progress) {
    RecordsSettings same = old;
    same.setFiles(files);
    same.reading.skipRows.clear();
    // The same records may have been saved in another way this time.
    RecordsSettings resaved = same;
    resaved.reading.sheet = resaved.reading.encoding = "";
    resaved.reading.separator.reset();
    resaved.reading.decimal.reset();
    resaved.reading.headerRow = 0;
    for (const RecordsSettings* records : {&same, &resaved}) {
        if (!old.bytes.empty() && hasChosenColumns(*records, progress.part(0, 0.5))) {
            return {*records, true};
        }
    }
    RecordsSettings fresh;
    fresh.setFiles(files);
    return {withGuesses(fresh, Guess::Everything, progress.part(0.5, 1))};
}

RecordsSettings withMoreFiles(RecordsSettings records, const std::vector<RecordFile>& files, const Progress& progress) {
    std::vector<RecordFile> all = records.files();
    for (FileRow& skipped : records.reading.skipRows) {
        skipped.file = all.size() == 1 ? records.file : skipped.file;
    }
    for (const RecordFile& file : files) {
        // Exports are often all called the same, and each may hold readings that the next has dropped.
        if (std::none_of(all.begin(), all.end(), [&](const RecordFile& known) { return known.bytes == file.bytes; })) {
            all.push_back({unusedName(file.name, namesOf(all)), file.bytes});
        }
    }
    records.setFiles(std::move(all));
    static_cast<void>(openRecords(records, progress));
    return records;
}

} // namespace sojourn
