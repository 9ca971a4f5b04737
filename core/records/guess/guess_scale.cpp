#include "core/records/guess/guess_scale.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/histories/layouts.hpp"
#include "core/records/histories/measurements.hpp"
#include "core/records/values/cell_survey.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"

#include "core/records/histories/data_check.hpp"
#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn {
namespace {

constexpr std::size_t longestScale = 12;

/// changes[a][b]: how often an inspection found b after a.
std::vector<std::vector<double>> changesIn(const Histories& histories) {
    std::vector changes(histories.states.size(), std::vector<double>(histories.states.size()));
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            // The state when new is the best by definition, and says nothing of the order.
            changes[static_cast<std::size_t>(histories.state[i - 1])][static_cast<std::size_t>(histories.state[i])] +=
                histories.row[i - 1] != 0 ? 1 : 0;
        }
    }
    return changes;
}

/// Whether the readings, in the order given, mostly get better rather than worse.
bool runsBackwards(const Histories& histories) {
    const auto changes = changesIn(histories);
    double worse = 0;
    for (std::size_t from = 0; from < changes.size(); ++from) {
        for (std::size_t to = 0; to < changes.size(); ++to) {
            worse += from < to ? changes[from][to] : from > to ? -changes[from][to] : 0;
        }
    }
    return worse < 0 || !signsOfUpsideDown(histories).empty();
}

/// Takes next the grade that is most often left for the others, rather than reached from them.
/// A likely slip stays off the scale, so that its cell is reported.
std::vector<std::string> inOrderOfWear(const Histories& histories) {
    const auto changes = changesIn(histories);
    std::vector<std::size_t> found(changes.size());
    for (const int state : histories.state) {
        ++found[static_cast<std::size_t>(state)];
    }
    std::vector<std::size_t> left;
    for (std::size_t grade = 0; grade < found.size(); ++grade) {
        if (!likelyMeant(histories.states, found, grade)) {
            left.push_back(grade);
        }
    }
    const auto leaving = [&](std::size_t grade) {
        double out = 0;
        double in = 0;
        for (const std::size_t other : left) {
            out += other == grade ? 0 : changes[grade][other];
            in += other == grade ? 0 : changes[other][grade];
        }
        return (out + 0.5) / (out + in + 1);
    };
    std::vector<std::string> scale;
    while (!left.empty()) {
        const auto next = std::max_element(left.begin(), left.end(),
                                           [&](std::size_t a, std::size_t b) { return leaving(a) < leaving(b); });
        scale.push_back(histories.states[*next]);
        left.erase(next);
    }
    return scale;
}

/// Round limits, rising, that cut the measurements into groups with the smallest at the two ends.
std::vector<double> limitsAmong(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    std::vector<double> limits;
    for (const double share : {0.15, 0.5, 0.85}) {
        const double value = values[static_cast<std::size_t>(share * static_cast<double>(values.size()))];
        if (const double limit = roundToDigits(value, 2); limits.empty() || limit > limits.back()) {
            limits.push_back(limit);
        }
    }
    return limits;
}

std::vector<double> numbersIn(const RecordTable& table, std::span<const std::size_t> columns) {
    const NumberReader reader(table, columns);
    const MissingValues missing(table.choices(), MissingValues::Column::Readings);
    std::vector<double> values;
    forEachCell(table, columns, table.rows().size(), [&](std::size_t row, std::size_t column, std::string_view text) {
        if (const auto value = reader.find(row, column); value && !missing(text)) {
            values.push_back(*value);
        }
    });
    return values;
}

bool mostlyNumbers(const std::vector<std::string>& found) {
    return static_cast<std::size_t>(std::count_if(found.begin(), found.end(), isNumber)) * 2 > found.size();
}

/// The run of whole numbers that holds all but a few slips, if it is short enough for a scale.
std::vector<std::string> scaleAmongSlips(const std::vector<double>& values) {
    std::map<double, std::size_t> counts;
    for (const double value : values) {
        ++counts[value];
    }
    std::erase_if(counts, [&](const auto& one) { return 2000 * one.second < values.size(); });
    std::vector<std::string> scale;
    std::size_t covered = 0;
    for (const auto& [value, count] : counts) {
        if (value != counts.begin()->first + static_cast<double>(scale.size()) || value != std::floor(value)) {
            return {};
        }
        scale.push_back(formatExact(value));
        covered += count;
    }
    return scale.size() >= 2 && scale.size() <= longestScale && 200 * covered > 199 * values.size()
               ? scale
               : std::vector<std::string>();
}

void guessForInspections(const RecordTable& table, RecordChoices& choices, const Progress& progress) {
    const std::vector<std::size_t> columns = inspectionColumns(table, choices).readings;
    const std::vector<std::string> found = gradesFound(table, columns);
    // Only the order of each asset's own readings is wanted, so nothing that could leave some out is asked for.
    const auto histories = [&] {
        return readHistories(table,
                             {.layout = choices.layout,
                              .id = choices.id,
                              .time = choices.time,
                              .state = choices.state,
                              .states = choices.states,
                              .bands = choices.bands,
                              .built = choices.built,
                              .moreIds = choices.moreIds},
                             progress);
    };
    const std::vector<double> values = numbersIn(table, columns);
    if (!mostlyNumbers(found) && 2 * values.size() < table.rows().size()) {
        choices.states = found;
        choices.states = inOrderOfWear(histories());
        return;
    }
    if (values.empty()) {
        return;
    }
    const bool measured = found.size() > longestScale ||
                          std::any_of(values.begin(), values.end(), [](double v) { return v != std::floor(v); });
    choices.states = measured ? scaleAmongSlips(values) : GradeReader(table, columns, {}).scale();
    if (choices.states.empty()) {
        choices.bands = limitsAmong(values);
        if (runsBackwards(histories())) {
            std::reverse(choices.bands.begin(), choices.bands.end());
        }
        return;
    }
    if (runsBackwards(histories())) {
        std::reverse(choices.states.begin(), choices.states.end());
    }
}

void guessForAverages(const RecordTable& table, RecordChoices& choices) {
    const std::size_t column = table.column(choices.state);
    if (const std::vector<std::string> found = gradesFound(table, {&column, 1}); !mostlyNumbers(found)) {
        choices.states = found;
        return;
    }
    const std::vector<double> values = numbersIn(table, {&column, 1});
    const std::vector<Measurement> points = readMeasurements(table, choices).points;
    const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
    if (*lowest >= 1 && *highest <= longestScale) {
        choices.grades = std::max(2, static_cast<int>(std::ceil(*highest)));
        return;
    }
    choices.bands = limitsAmong(values);
    if (!rises(points)) {
        std::reverse(choices.bands.begin(), choices.bands.end());
    }
}

} // namespace

void guessScale(const RecordTable& table, RecordKind kind, RecordChoices& choices, const Progress& progress) {
    if (choices.states.empty() && choices.bands.empty() && kind == RecordKind::Inspections) {
        guessForInspections(table, choices, progress);
    }
    if (kind != RecordKind::Averages) {
        return;
    }
    if (choices.states.empty() && choices.bands.empty() && choices.grades == 0) {
        guessForAverages(table, choices);
    }
    if (!choices.step) {
        // Mean grades come at even ages. Single readings need bins, of which about ten serve well.
        const std::vector<Measurement> points = readGrades(table, choices, static_cast<int>(mostGrades)).points;
        double gap = points.back().x;
        for (std::size_t i = 1; i < points.size(); ++i) {
            gap = points[i].x > points[i - 1].x ? std::min(gap, points[i].x - points[i - 1].x) : gap;
        }
        if (gap > 0) {
            choices.step = gap * 50 >= points.back().x ? roundToDigits(gap, 10) : roundStepUp(points.back().x / 10);
        }
    }
}

} // namespace sojourn
