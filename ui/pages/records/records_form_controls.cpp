#include "ui/pages/records/records_form.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/fit/curves/curve_fit.hpp"
#include "core/records/tables/code_page.hpp"
#include "core/records/values/names.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/records/grade_list.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/flow_layout.hpp"

#include <QRegularExpression>

#include <algorithm>

// What each control of the RecordsForm chooses, and when it shows.
namespace sojourn::ui {
namespace {

using Kind = RecordKind;
using View = RecordsView;

/// In a list that starts with "automatic".
template <class Enum>
int positionAfterAutomatic(std::optional<Enum> choice) {
    return choice ? static_cast<int>(*choice) + 1 : 0;
}

template <class Enum>
std::optional<Enum> choiceAfterAutomatic(int position) {
    return position > 0 ? std::optional(static_cast<Enum>(position - 1)) : std::nullopt;
}

/// Between semicolons, or else spaces and, unless they mark decimals, commas.
std::vector<std::string> itemsIn(const QString& text, bool splitAtSpaces) {
    const QString marks =
        QString(";") +
        (text.contains(';') ? "" : QString(splitAtSpaces ? " " : "") + (numberLocale().decimal == "," ? "" : ","));
    std::vector<std::string> items;
    for (const QString& part : text.split(QRegularExpression("[" + marks + "]"))) {
        if (const QString item = splitAtSpaces ? part.trimmed().remove(QRegularExpression(",$")) : part.trimmed();
            !item.isEmpty()) {
            items.push_back(utf8(item));
        }
    }
    return items;
}

std::vector<double> limitsIn(const QString& text) {
    std::vector<double> limits;
    for (const std::string& item : itemsIn(text, true)) {
        const auto limit = parseTypedNumber(item);
        if (!limit) {
            throw Error({}, inQuotes(item) + " is not a number.",
                        "Write the limits from best to worst, such as 5; 25.");
        }
        limits.push_back(*limit);
    }
    return limits;
}

} // namespace

void RecordsForm::addMeaning() {
    const Applies always = when(View::Columns);
    const Applies ofInspections = when(View::Columns, {Kind::Inspections});
    startLine();
    addChoice(
        tr("Sheet"), {}, [=, this] { return always() && outline_.origin.sheets.size() > 1; },
        [this] { return qs(outline_.origin.sheets); },
        [this] {
            const std::string& sheet = outline_.origin.sheet.empty() ? records_.reading.sheet : outline_.origin.sheet;
            return static_cast<int>(findName(outline_.origin.sheets, sheet).value_or(0));
        },
        [this](RecordsSettings& records, int at) {
            records.reading = {.sheet = outline_.origin.sheets.at(static_cast<std::size_t>(at))};
        },
        Guess::Everything);
    addChoice(
        tr("Fit these as"), {}, always,
        [] {
            return QStringList{tr("Inspections"),        tr("Lifetimes"),    tr("A wear curve"),
                               tr("Mean grades by age"), tr("A status log"), tr("Work orders")};
        },
        [this] { return static_cast<int>(records_.kind); },
        [](RecordsSettings& records, int at) {
            const RecordKind before = std::exchange(records.kind, static_cast<RecordKind>(at));
            if (before == Kind::Repairs || records.kind == Kind::Repairs) {
                records.choices = {};
            }
            records.choices.unit = isUse(records.choices.unit) ? TimeUnit::Year : records.choices.unit;
        },
        Guess::Columns);
    addChoice(
        tr("Each row is"), {}, ofInspections,
        [] {
            return QStringList{tr("One inspection"), tr("An asset, a column a year"),
                               tr("An asset: time, grade, time, grade")};
        },
        [this] { return static_cast<int>(records_.choices.layout); },
        [](RecordsSettings& records, int at) {
            records.choices = {.layout = static_cast<RecordLayout>(at), .unit = records.choices.unit};
        },
        Guess::Columns);
    startLine();
    addColumn(tr("Asset"), tr("The column that names the asset."),
              when(View::Columns, {Kind::Inspections, Kind::Log, Kind::Lifetimes, Kind::Repairs}), &RecordChoices::id,
              tr("None"));
    addColumn(
        tr("Date or age"), {},
        [this, its = when(View::Columns, {Kind::Inspections, Kind::Log, Kind::Repairs})] { return its() && inRows(); },
        &RecordChoices::time, tr("Choose…"));
    addColumn(tr("Age"),
              tr("The column with the time since new. For lifetimes with a start, the date on which each ended."),
              when(View::Columns, {Kind::Lifetimes, Kind::Curve, Kind::Averages}), &RecordChoices::time, tr("Choose…"));
    addColumn(
        tr("Found"), tr("The column with the grade, measurement or status."),
        [=, this] {
            return always() && inRows() && records_.kind != Kind::Lifetimes && records_.kind != Kind::Repairs;
        },
        &RecordChoices::state, tr("Choose…"), Guess::Scale);
    addColumn(tr("Failed"), tr("The column with 1 for a failure and 0 for an asset that is still running."),
              when(View::Columns, {Kind::Lifetimes}), &RecordChoices::event, tr("All that have ended"));
    addColumn(tr("Observed from"), tr("The column with the asset's age when the records began."),
              when(View::Columns, {Kind::Lifetimes}), &RecordChoices::entry, tr("New"));
    addMachineColumns();
    addText(
        tr("Observed until"),
        tr("When the records end, with the year first, so that the time since the last row counts."),
        [this, its = when(View::Columns, {Kind::Log, Kind::Repairs}), lives = when(View::Columns, {Kind::Lifetimes})] {
            return its() || (lives() && !(records_.choices.machine.start + records_.choices.until).empty());
        },
        tr("not stated"), [this] { return qs(records_.choices.until); },
        [](const QString& text) { return [text](RecordsSettings& records) { records.choices.until = utf8(text); }; });
    addChoice(
        tr("Time in"), tr("The unit of ages in the file, and of the results."),
        when(View::Columns,
             {Kind::Inspections, Kind::Lifetimes, Kind::Averages, Kind::Log, Kind::Repairs, Kind::Curve}),
        [this] { return timeUnitNames(records_.kind == Kind::Lifetimes || records_.kind == Kind::Repairs); },
        [this] { return static_cast<int>(records_.choices.unit); },
        [](RecordsSettings& records, int at) { records.choices.unit = static_cast<TimeUnit>(at); });
}

void RecordsForm::addMachineColumns() {
    const Applies ofLives = when(View::Columns, {Kind::Lifetimes});
    const Applies ofOrders = when(View::Columns, {Kind::Repairs});
    const auto column = [this](const QString& label, const QString& help, const Applies& applies,
                               std::string MachineChoices::*member, const QString& none) {
        addChoice(
            label, help, applies, [=, this] { return QStringList{none} + qs(outline_.columns); },
            [=, this] { return positionOf(records_.choices.machine.*member) + 1; },
            [=, this](RecordsSettings& records, int at) {
                records.choices.machine.*member = at == 0 ? "" : outline_.columns.at(at - 1);
            });
    };
    const auto kinds = [=, this](const QString& label, const QString& help,
                                 std::vector<std::string> MachineChoices::*member) {
        addText(
            label, help + ' ' + tr("Separate several with semicolons."),
            [=, this] { return ofOrders() && !records_.choices.state.empty(); }, tr("none"),
            [=, this] { return qs(records_.choices.machine.*member).join("; "); },
            [=](const QString& text) {
                return [=](RecordsSettings& records) { records.choices.machine.*member = itemsIn(text + ';', false); };
            });
    };
    column(tr("How many"), tr("The column with the number of units that a row stands for."), ofLives,
           &MachineChoices::count, tr("One a row"));
    column(tr("Started"), tr("The column with the date or year when each unit began."), ofLives, &MachineChoices::start,
           tr("Ages are given"));
    column(tr("Last seen working"), tr("If a failure is only known to lie between two looks: the earlier one."),
           ofLives, &MachineChoices::after, tr("Exact failures"));
    addColumn(tr("Kind of work"), {}, ofOrders, &RecordChoices::state, tr("All are failures"), Guess::Scale);
    kinds(tr("Failures"), tr("The kinds of work that follow a failure."), &MachineChoices::failures);
    kinds(tr("Overhauls"), tr("The kinds of work that make a machine as good as new."), &MachineChoices::overhauls);
    column(tr("Cost"), {}, ofOrders, &MachineChoices::cost, tr("None"));
    column(tr("Downtime"), {}, ofOrders, &MachineChoices::downtime, tr("None"));
    addText(
        tr("New at"), tr("When the machines were new, with the year first."), ofOrders, tr("not stated"),
        [this] { return qs(records_.choices.machine.from); },
        [](const QString& text) {
            return [text](RecordsSettings& records) { records.choices.machine.from = utf8(text); };
        });
}

void RecordsForm::addAges() {
    const Applies ofInspections = when(View::Columns, {Kind::Inspections});
    addChoice(
        tr("As new at"), tr("If it is known when each asset was new, that counts as an inspection in the best grade."),
        ofInspections,
        [this] {
            return QStringList{tr("Not known"), tr("Age 0")} + qs(outline_.columns);
        },
        [this] {
            return records_.choices.built.empty() ? static_cast<int>(records_.choices.newAtZero)
                                                  : positionOf(records_.choices.built) + 2;
        },
        [this](RecordsSettings& records, int at) {
            records.choices.newAtZero = at == 1;
            records.choices.built = at < 2 ? "" : outline_.columns.at(static_cast<std::size_t>(at - 2));
        });
    addFlag(
        tr("I will type how long grades last"),
        tr("For a single inventory, which shows no wear. Type the stays on the Wear page."), ofInspections,
        [this] { return records_.choices.wearGiven; },
        [](RecordsSettings& records, bool on) { records.choices.wearGiven = on; });
    addColumns(tr("Wear depends on"),
               tr("Columns, such as the site or the load, that may change how fast an asset wears."),
               when(View::Columns, {Kind::Inspections, Kind::Curve}), &RecordChoices::covariates, tr("Nothing else"));
    auto* missing = new TextField(10);
    missing->setPlaceholderText(tr("empty, NA"));
    missing->onEdit = [this](const QString& text) {
        edit_(
            [items = itemsIn(text, false)](RecordsSettings& records) {
                records.reading.missing = items;
                std::erase_if(records.choices.states, [&](const std::string& grade) {
                    return records.choices.bands.empty() && findName(items, grade);
                });
            },
            {}, "missing");
    };
    add(tr("No reading"),
        tr("What also means that there is no reading, such as 0 or “not seen”. Separate several with semicolons."),
        missing, when(View::Columns), [this, missing] { missing->showText(qs(records_.reading.missing).join("; ")); });
}

void RecordsForm::addWriting() {
    const Applies always = when(View::Columns);
    addChoice(
        tr("Dates"), tr("Needed only where the file cannot settle it, as with 03/04/2020 throughout."),
        when(View::Columns, {Kind::Inspections, Kind::Log, Kind::Lifetimes, Kind::Repairs}),
        [] {
            return QStringList{tr("Automatic"), tr("Day first"), tr("Month first"), tr("Year first"),
                               tr("Month and year")};
        },
        [this] { return positionAfterAutomatic(records_.reading.dates); },
        [](RecordsSettings& records, int at) { records.reading.dates = choiceAfterAutomatic<DateOrder>(at); },
        Guess::Columns);
    addChoice(
        tr("Decimal mark"), tr("Needed only where the file cannot settle it, as with 1,234 throughout."), always,
        [] {
            return QStringList{tr("Automatic"), tr("Point"), tr("Comma")};
        },
        [this] { return positionAfterAutomatic(records_.reading.decimal); },
        [](RecordsSettings& records, int at) { records.reading.decimal = choiceAfterAutomatic<DecimalMark>(at); },
        Guess::Columns);
    const Applies moreColumns =
        addFold(tr("More columns"), tr("An id in several columns, the size, the position and the dates of work."));
    const Applies whichRows = addFold(tr("Which rows"), tr("The files, and the rows and readings that count."));
    const Applies unfolded = addFold(tr("File format"), tr("The encoding, the separator and the row of the header."));
    addMoreColumns(moreColumns);
    addRowChoices(whichRows);

    startLine();
    const Applies ofText = [=, this] { return unfolded() && outline_.origin.sheets.empty(); };
    const auto encodings = [this] {
        QStringList names{tr("Automatic"), "UTF-8", "UTF-16LE", "UTF-16BE"};
        for (const std::string_view page : windowsCodePages) {
            names.push_back(qs(page));
        }
        const QString chosen = qs(records_.reading.encoding);
        return chosen.isEmpty() || names.contains(chosen) ? names : names << chosen;
    };
    addChoice(
        tr("Encoding"), tr("Try another if accented letters look wrong."), ofText, encodings,
        [=, this] { return std::max(0, static_cast<int>(encodings().indexOf(qs(records_.reading.encoding)))); },
        [=](RecordsSettings& records, int at) { records.reading.encoding = at == 0 ? "" : utf8(encodings().at(at)); },
        Guess::Everything);
    addChoice(
        tr("Separator"), {}, ofText,
        [] {
            return QStringList{tr("Automatic"), tr("Comma"),  tr("Semicolon"), tr("Tab"),
                               tr("Bar"),       tr("Spaces"), tr("None")};
        },
        [this] { return positionAfterAutomatic(records_.reading.separator); },
        [](RecordsSettings& records, int at) { records.reading.separator = choiceAfterAutomatic<Separator>(at); },
        Guess::Everything);
    auto* header =
        new NumberField({.least = 1, .most = 1e6, .whole = true}, tr("auto"), [this](std::optional<double> row) {
            edit_([row](RecordsSettings& records) { records.reading.headerRow = static_cast<int>(row.value_or(0)); },
                  Guess::Everything, "header");
        });
    add(tr("Header in row"), {}, header, unfolded, [this, header] {
        header->showNumber(records_.reading.headerRow > 0 ? std::optional<double>(records_.reading.headerRow)
                                                          : std::nullopt);
    });
}

void RecordsForm::addFitting() {
    startLine();
    const Applies ofAverages = [this] { return view_ != View::Account && records_.kind == Kind::Averages; };
    addNumber(tr("Step"), tr("The time from one decision to the next, which the matrix is for."), ofAverages,
              &RecordChoices::step, {.least = 0, .aboveLeast = true}, tr("a bin"));
    addNumber(tr("Average in bins of"),
              tr("Fits the mean of the readings in each span of age this wide. With limits between grades, "
                 "a bin is one step unless you say otherwise."),
              when(View::Fit, {Kind::Curve, Kind::Averages}), &RecordChoices::bin, {.least = 0, .aboveLeast = true},
              tr("auto"));
    addNumber(tr("Worn out at"), tr("Shows when each curve reaches this measurement."), when(View::Fit, {Kind::Curve}),
              &RecordChoices::limit, {}, tr("none"));
    auto* terms =
        new NumberField({.least = 1, .most = mostCurveTerms, .whole = true}, {}, [this](std::optional<double> count) {
            edit_([count](RecordsSettings& records) { records.choices.terms = static_cast<int>(count.value_or(1)); },
                  {}, "terms");
        });
    add(tr("Terms"), tr("How many bells or waves the Gaussian, Fourier and sine curves add up."), terms,
        when(View::Fit, {Kind::Curve}), [this, terms] { terms->showNumber(records_.choices.terms); });
    auto* grades = new NumberField({.least = 2, .most = 20, .whole = true}, {}, [this](std::optional<double> count) {
        edit_([count](RecordsSettings& records) { records.choices.grades = static_cast<int>(count.value_or(0)); }, {},
              "grades");
    });
    add(
        tr("Number of grades"), {}, grades,
        [=, this] { return ofAverages() && records_.choices.bands.empty() && records_.choices.states.empty(); },
        [this, grades] { grades->showNumber(records_.choices.grades); });
}

void RecordsForm::addScale() {
    const Applies graded = [this] {
        return records_.kind == Kind::Averages ? view_ != View::Account
                                               : records_.kind == Kind::Inspections && view_ == View::Columns;
    };
    auto* bands = new TextField(18);
    bands->setPlaceholderText(tr("for measurements"));
    bands->onEdit = [this](const QString& text) {
        edit_(
            [limits = limitsIn(text)](RecordsSettings& records) {
                if (limits.size() != records.choices.bands.size()) {
                    records.choices.states.clear();
                    records.choices.grades = 0;
                }
                records.choices.bands = limits;
            },
            {}, "bands");
    };
    add(
        tr("Limits between grades"),
        tr("Turns a measurement into grades. Give the limits from best to worst, such as 5; 25. "
           "A value on a limit is in the better grade. Limits also merge numbered grades."),
        bands, [graded, curve = when(View::Fit, {Kind::Curve})] { return graded() || curve(); },
        [this, bands] {
            QStringList limits;
            for (const double limit : records_.choices.bands) {
                limits.push_back(qs(formatForEditing(limit)));
            }
            bands->showText(limits.join("; "));
        });
    auto* list = new GradeList([this](const QStringList& grades) {
        std::vector<std::string> states(static_cast<std::size_t>(grades.size()));
        std::transform(grades.begin(), grades.end(), states.begin(), utf8);
        edit_([states](RecordsSettings& records) { records.choices.states = states; }, {}, {});
    });
    layout()->addWidget(list);
    const auto listed = [this] {
        const RecordChoices& choices = records_.choices;
        QStringList names =
            qs(choices.states.empty() && choices.bands.empty() ? outline_.defaultScale : choices.states);
        while (choices.states.empty() && !choices.bands.empty() && names.size() <= std::ssize(choices.bands)) {
            names.push_back(QString::number(names.size() + 1));
        }
        return names;
    };
    controls_.push_back({list,
                         [=, this] { return graded() && (records_.kind == Kind::Inspections || !listed().isEmpty()); },
                         [=, this] { list->showGrades(listed(), !records_.choices.bands.empty()); }});
}

} // namespace sojourn::ui
