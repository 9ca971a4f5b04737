#include "core/records/histories/data_check.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/covariates.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/names.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

/// "row 49", or "row 49, row 80 and 3 more".
std::string rowsNamed(std::vector<long> rows, const RowNames& names) {
    constexpr std::size_t mostNamed = 4;
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < std::min(rows.size(), mostNamed); ++i) {
        parts.push_back("row " + names.name(rows[i]));
    }
    if (rows.size() > mostNamed) {
        parts.push_back(formatWhole(static_cast<double>(rows.size() - mostNamed)) + " more rows");
    }
    return listed(parts);
}

Mend meansNoReading(const std::string& value) {
    return {fmt::format("Take {} as no reading", value), [value](RecordsSettings& records) {
                records.reading.missing.push_back(value);
                if (records.choices.bands.empty()) {
                    std::erase(records.choices.states, value);
                }
            }};
}

/// The range of the times without the few at each end that a wide gap sets apart. Ages thin out gradually, so their gap
/// must be as wide as all the others span. Inspections on a calendar end abruptly, and a third of that will do.
Range usualTimes(std::vector<double> times, double year) {
    const std::ptrdiff_t count = std::ssize(times);
    const std::ptrdiff_t few = count / 100 + 1;
    std::nth_element(times.begin(), times.begin() + few, times.end());
    std::sort(times.begin(), times.begin() + few);
    std::nth_element(times.begin() + few + 1, times.end() - few - 1, times.end());
    std::sort(times.end() - few, times.end());
    const double span = times[count - few - 1] - times[few];
    Range usual{-infinity, infinity};
    for (std::ptrdiff_t beyond = 1; beyond <= few && span > 0; ++beyond) {
        const bool abrupt = year > 0 && count >= 100 && beyond <= 3;
        const double wide = abrupt ? std::max(span / 3, 4 * year) : std::max(count < 50 ? 4 * span : span, 4 * year);
        usual.high = times[count - beyond] - times[count - beyond - 1] > wide ? times[count - beyond - 1] : usual.high;
        usual.low = times[beyond] - times[beyond - 1] > std::max(wide, span) ? times[beyond] : usual.low;
    }
    return usual;
}

std::vector<long> rowsInGrade(const Histories& histories, int grade) {
    std::vector<long> rows;
    for (std::size_t i = 0; i < histories.state.size(); ++i) {
        if (histories.state[i] == grade && histories.row[i] != 0) {
            rows.push_back(histories.row[i]);
        }
    }
    return rows;
}

/// Whether assets mostly come out of the grade much as they went in, although it is far from there on the scale.
bool interrupts(const Histories& histories, int grade) {
    std::size_t between = 0;
    std::size_t unmoved = 0;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i + 1 < histories.first[asset + 1]; ++i) {
            const int before = histories.state[i - 1];
            const int after = histories.state[i + 1];
            if (histories.state[i] == grade && before != grade && after != grade && histories.row[i - 1] != 0) {
                ++between;
                unmoved +=
                    before > 0 && after >= before && std::abs(before - grade) >= 2 && std::abs(after - grade) >= 2 ? 1
                                                                                                                   : 0;
            }
        }
    }
    return unmoved >= 3 && 3 * unmoved > between;
}

/// `inwards` is 1 for the first grade and −1 for the last.
void checkEndOfScale(Histories& histories, int grade, int inwards) {
    const auto number = [&](int steps) {
        return parseNumber(histories.states[grade + steps * inwards]).value_or(undefined);
    };
    const std::string& name = histories.states[grade];
    const std::vector<long> rows = rowsInGrade(histories, grade);
    const bool far = std::abs(number(0) - number(1)) > 3 * std::abs(number(1) - number(2));
    const bool code = (name == "0" || name == "9" || name == "99") && interrupts(histories, grade);
    if (!rows.empty() && (far || code)) {
        histories.findings.push_back(
            {fmt::format("{} in {} was read as the {} grade, but {}. If it is a slip or a code, say that it means no "
                         "reading{}.",
                         inQuotes(name), rowsNamed(rows, histories.rowNames), inwards > 0 ? "best" : "failed",
                         far ? "is far from the other grades" : "assets come out of it as they went in",
                         optionHint("--missing " + name)),
             {meansNoReading(name)}});
    }
}

void checkLevels(Histories& histories, const Covariate& covariate) {
    constexpr int fewAssets = 5;
    const std::vector<int> counts = assetsAtLevels(histories, covariate);
    std::vector<std::string> rare;
    for (std::size_t level = 0; level < counts.size(); ++level) {
        if (counts[level] < fewAssets) {
            rare.push_back(covariate.levels[level]);
        }
    }
    if (!rare.empty() && counts.size() > 2 && rare.size() < counts.size()) {
        histories.findings.push_back(
            {fmt::format("Fewer than {} assets have {} for {}, which is too few to tell how those wear. Rare levels "
                         "can be merged{}.",
                         fewAssets, listedInQuotes(rare, "or", 6), inQuotes(covariate.name),
                         optionHint("--merge-rare 5")),
             {{"Merge the rare levels", [](RecordsSettings& records) { records.choices.mergeRare = fewAssets; }}}});
    }
}

/// Counting from new takes all the years before the first inspection to have passed without work.
void checkYearsUnseen(Histories& histories) {
    double unseen = 0;
    double seen = 0;
    double better = 0;
    double worse = 0;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            if (histories.afterWork.empty() || !histories.afterWork[i]) {
                const bool fromNew = histories.row[i - 1] == 0;
                (fromNew ? unseen : seen) += histories.time[i] - histories.time[i - 1];
                better += !fromNew && histories.state[i] < histories.state[i - 1] ? 1 : 0;
                worse += !fromNew && histories.state[i] > histories.state[i - 1] ? 1 : 0;
            }
        }
    }
    if (better >= 10 && 5 * better > worse && unseen > seen / 2) {
        histories.findings.push_back(
            {fmt::format("Each asset is taken to have had no work from new to its first inspection, and that is {} of "
                         "the time fitted. But grades improve {} later on, so there probably was work, and wear looks "
                         "slower than it is. Compare the advice without counting from new{}.",
                         formatPercent(unseen / (unseen + seen), 2),
                         counted(static_cast<std::size_t>(better), "time", "times"), optionHint("leave out --built")),
             {{"Do not count from new", [](RecordsSettings& records) {
                   records.choices.built.clear();
                   records.choices.newAtZero = false;
               }}}});
    }
}

/// The correlation of age and grade at each asset's first inspection, in standard errors.
double trendWithAge(const Histories& histories) {
    std::vector<std::size_t> firsts;
    double meanAge = 0;
    double meanGrade = 0;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        if (const std::size_t i = histories.first[asset] + (histories.row[histories.first[asset]] == 0 ? 1 : 0);
            i < histories.first[asset + 1]) {
            firsts.push_back(i);
            meanAge += (histories.time[i] - meanAge) / static_cast<double>(firsts.size());
            meanGrade += (histories.state[i] - meanGrade) / static_cast<double>(firsts.size());
        }
    }
    double both = 0;
    double ages = 0;
    double grades = 0;
    for (const std::size_t i : firsts) {
        both += (histories.time[i] - meanAge) * (histories.state[i] - meanGrade);
        ages += std::pow(histories.time[i] - meanAge, 2);
        grades += std::pow(histories.state[i] - meanGrade, 2);
    }
    return ages * grades > 0 ? both / std::sqrt(ages * grades) * std::sqrt(static_cast<double>(firsts.size())) : 0;
}

} // namespace

void checkTimes(InspectionRows& read, const RecordTable& table, const RecordChoices& choices,
                const InspectionColumns& columns) {
    if (read.inspections.size() < 10 || columns.times.empty()) {
        return;
    }
    std::vector<double> times(read.inspections.size());
    std::transform(read.inspections.begin(), read.inspections.end(), times.begin(),
                   [](const Inspection& one) { return one.time; });
    const bool years = choices.unit == TimeUnit::Year &&
                       2 * std::count_if(times.begin(), times.end(), isCalendarYear) > std::ssize(times);
    const Range usual = usualTimes(std::move(times), read.dated ? 365.25 : years ? 1 : 0);
    const RowNames& names = table.sheet().origin.rows;
    std::vector<long> rows;
    std::vector<FileRow> skipped;
    std::string example;
    // The time of an asset's only inspection bears on no rate, unless ages count from new.
    std::vector<Range> spans(read.assets.size(), {infinity, -infinity});
    for (const Inspection& one : read.inspections) {
        spans[one.asset] = {std::min(spans[one.asset].low, one.time), std::max(spans[one.asset].high, one.time)};
    }
    for (const Inspection& one : read.inspections) {
        if (one.time < usual.low && spans[one.asset].low == spans[one.asset].high && choices.built.empty() &&
            !choices.newAtZero) {
            continue;
        }
        const long number = table.sheet().rowNumber(one.row);
        if ((one.time < usual.low || one.time > usual.high) &&
            std::find(rows.begin(), rows.end(), number) == rows.end() && rows.size() < 1000) {
            rows.push_back(number);
            skipped.push_back({names.sourceOf(number).name, static_cast<int>(number - names.sourceOf(number).offset)});
            example = !example.empty() ? example : read.dated ? isoDate(one.time) : formatForEditing(one.time);
        }
    }
    if (!rows.empty()) {
        const std::string option = fmt::format(
            "--skip-row {}{}", skipped.front().file.empty() ? "" : skipped.front().file + ":", skipped.front().row);
        read.findings.push_back({fmt::format("The time in {} is far from all the others ({}), and even one such slip "
                                             "can change the advice. Correct it, or leave the row out{}.",
                                             rowsNamed(rows, names), example, optionHint(option)),
                                 {{rows.size() == 1 ? "Leave out row " + names.name(rows.front())
                                                    : fmt::format("Leave out these {} rows", rows.size()),
                                   [skipped](RecordsSettings& records) {
                                       records.reading.skipRows.insert(records.reading.skipRows.end(), skipped.begin(),
                                                                       skipped.end());
                                   }}}});
    }
}

void checkMeasurements(InspectionRows& read, const RecordTable& table, const RecordChoices& choices) {
    if (read.inspections.empty()) {
        return;
    }
    const auto [lowest, highest] =
        std::minmax_element(read.inspections.begin(), read.inspections.end(),
                            [](const Inspection& a, const Inspection& b) { return a.reading < b.reading; });
    // Wear that is measured upwards does begin at 0.
    const bool zeroIsNew =
        choices.bands.size() < 2 ? 2 * choices.bands.front() < highest->reading : choices.bands[0] < choices.bands[1];
    for (const double code : {0.0, -1.0, -9.0, -99.0, -999.0, -9999.0, 99.0, 99.9, 99.99, 999.0, 999.9, 9999.0}) {
        if ((code != lowest->reading && code != highest->reading) || (code == 0 && zeroIsNew)) {
            continue;
        }
        std::vector<long> rows;
        std::size_t near = 0;
        for (const Inspection& one : read.inspections) {
            if (one.reading == code) {
                rows.push_back(table.sheet().rowNumber(one.row));
            } else if (std::abs(one.reading - code) <= 0.2 * (highest->reading - lowest->reading)) {
                ++near;
            }
        }
        if (rows.size() > 3 * near && 2 * rows.size() < read.inspections.size()) {
            const std::string value = formatExact(code);
            read.findings.push_back(
                {fmt::format("{} exactly {} ({}), with hardly any near that, and {} graded as measured. If {} stands "
                             "for no reading, say so{}.",
                             counted(rows.size(), "reading is", "readings are"), value,
                             rowsNamed(rows, table.sheet().origin.rows), rows.size() == 1 ? "was" : "were", value,
                             optionHint("--missing " + value)),
                 {meansNoReading(value)}});
        }
    }
}

std::string signsOfUpsideDown(const Histories& histories) {
    std::size_t worse = 0;
    std::size_t better = 0;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            worse += histories.row[i - 1] != 0 && histories.state[i] > histories.state[i - 1] ? 1 : 0;
            better += histories.row[i - 1] != 0 && histories.state[i] < histories.state[i - 1] ? 1 : 0;
        }
    }
    if (better > 2 * worse && better > 2) {
        return fmt::format("grades improve {} and worsen {}", counted(better, "time", "times"),
                           counted(worse, "time", "times"));
    }
    return histories.timesAreAges && worse <= better + 2 && trendWithAge(histories) < -3.5
               ? "the older assets have the better grades"
               : "";
}

void checkGrades(Histories& histories, const RecordChoices& choices) {
    const std::vector<std::string>& states = histories.states;
    const int last = static_cast<int>(states.size()) - 1;
    if (const std::string signs = signsOfUpsideDown(histories); !signs.empty()) {
        const auto reverse = [states](RecordsSettings& records) {
            if (records.choices.bands.empty()) {
                records.choices.states.assign(states.rbegin(), states.rend());
            }
            std::reverse(records.choices.bands.begin(), records.choices.bands.end());
        };
        histories.findings.push_back(
            {fmt::format("{}, so the scale may be upside down. It was read with {} as the best and {} as failed{}.",
                         capitalised(signs), inQuotes(states.front()), inQuotes(states.back()),
                         optionHint(choices.bands.empty() ? "--states" : "--bands")),
             {{"Turn the scale round", reverse}}});
    }
    if (choices.bands.empty() && last >= 2) {
        checkEndOfScale(histories, 0, 1);
        checkEndOfScale(histories, last, -1);
    }
    if (const int worst = *std::max_element(histories.state.begin(), histories.state.end()); worst < last) {
        DataFinding& finding = histories.findings.emplace_back();
        finding.text = fmt::format(
            "No reading that is used is in the failed grade, {}, so the records cannot say how long an asset lasts. "
            "Count a better grade as failed{}, or add an expert's judgement of the stay in {}{}.",
            inQuotes(states.back()), optionHint(choices.bands.empty() ? "--states" : "--bands"),
            inQuotes(states[last - 1]), optionHint("--lasts"));
        if (choices.bands.empty() && worst > 0) {
            finding.mends.push_back({fmt::format("Count {} as failed", inQuotes(states[worst])),
                                     [kept = std::vector(states.begin(), states.begin() + worst + 1)](
                                         RecordsSettings& records) { records.choices.states = kept; }});
        }
    }
    checkYearsUnseen(histories);
    for (const Covariate& covariate : histories.covariates) {
        checkLevels(histories, covariate);
    }
}

} // namespace sojourn
