#include "core/records/guess/panel_guess.hpp"

#include "core/base/numbers.hpp"
#include "core/records/values/names.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace sojourn {

namespace {

constexpr std::string_view gradeWords =
    "grade state condition cond rating score overall index bci pci currentbci zustand état estado";
constexpr std::string_view notGradeWords = "cost costs length len width area adt traffic count code year age hours km "
                                           "miles frequency freq method meth type material owner";
constexpr std::string_view inspectionWords = "inspect inspection inspected rated survey surveyed visit assessed";
constexpr std::string_view otherMomentWords = "future next due imp adt planned";

using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

double ratio(std::size_t part, std::size_t whole) {
    return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

bool isMoment(const CodedColumn& column) {
    return column.share(column.moments) > 0.8;
}

bool isTime(const CodedColumn& column) {
    return isMoment(column) ||
           (column.share(column.numbers) > 0.9 &&
            (namesLengths(column.name()) || namesDates(column.name()) || column.says("time alter âge")));
}

double timeAt(const CodedColumn& column, bool moments, std::size_t row) {
    return column.codes[row] < 0 ? undefined : (moments ? column.moments : column.numbers)[column.codes[row]];
}

/// One column, or two together.
struct Id {
    std::vector<const CodedColumn*> columns;
    std::vector<int> codes;
    std::size_t different = 0;
    double merit = 0;
};

Id joined(const Id& id, const CodedColumn& other) {
    Id both{{id.columns.front(), &other}};
    std::sort(both.columns.begin(), both.columns.end());
    std::map<std::pair<int, int>, int> known;
    for (std::size_t row = 0; row < id.codes.size(); ++row) {
        both.codes.push_back(
            id.codes[row] < 0
                ? -1
                : known.try_emplace({id.codes[row], other.codes[row]}, static_cast<int>(known.size())).first->second);
    }
    both.different = known.size();
    return both;
}

/// How much more often than by chance the other columns agree between these rows.
double constancy(const CodedTable& table, const Id& id, const Pairs& pairs) {
    const std::size_t stride = pairs.size() / 2000 + 1;
    double sum = 0;
    double counted = 0;
    for (const CodedColumn& column : table.columns) {
        double chance = std::pow(1 - ratio(column.filled, table.rows()), 2);
        for (const std::size_t count : column.counts) {
            chance += std::pow(ratio(count, table.rows()), 2);
        }
        if (chance < 0.95 && std::count(id.columns.begin(), id.columns.end(), &column) == 0) {
            std::size_t same = 0;
            for (std::size_t i = 0; i < pairs.size(); i += stride) {
                same += column.codes[pairs[i].first] == column.codes[pairs[i].second] ? 1 : 0;
            }
            sum += std::max(0.0, (ratio(same, (pairs.size() + stride - 1) / stride) - chance) / (1 - chance));
            ++counted;
        }
    }
    return sum / std::max(counted, 1.0);
}

/// 0 if it hardly repeats.
double meritOf(const CodedTable& table, const Id& id) {
    std::vector<std::optional<std::size_t>> last(id.different);
    Pairs pairs;
    std::size_t acrossFiles = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (const auto before = id.codes[row] < 0 ? std::nullopt : std::exchange(last[id.codes[row]], row)) {
            pairs.emplace_back(*before, row);
            acrossFiles += table.files[*before] != table.files[row] ? 1 : 0;
        }
    }
    if (pairs.size() < 8 || 10 * pairs.size() < table.rows()) {
        return 0;
    }
    const double fewReadings =
        std::max(25.0, 1.5 * static_cast<double>(table.files.back())) / ratio(table.rows(), id.different);
    return constancy(table, id, pairs) + 0.5 * std::min(fewReadings, 1.0) + 0.5 * ratio(acrossFiles, pairs.size()) +
           (id.columns.front()->says(headerWords::id) ? 0.3 : 0) +
           0.2 * std::log(id.different) / std::log(table.rows());
}

/// The readings of each asset in the order of a time.
struct Sequence {
    const CodedColumn* time = nullptr;
    Pairs pairs;
    /// The share of rows with the asset and the time of another row of their file.
    double clashes = 0;
    double merit = -infinity;
};

Sequence sequenceOf(const CodedTable& table, const Id& id, const CodedColumn& time) {
    const bool moments = isMoment(time);
    std::vector<std::tuple<int, double, std::size_t>> rows;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (id.codes[row] >= 0 && !std::isnan(timeAt(time, moments, row))) {
            rows.emplace_back(id.codes[row], timeAt(time, moments, row), row);
        }
    }
    std::sort(rows.begin(), rows.end());
    Sequence sequence{&time};
    for (std::size_t i = 1; i < rows.size(); ++i) {
        const auto& [asset, at, row] = rows[i];
        const auto& [assetBefore, atBefore, rowBefore] = rows[i - 1];
        if (asset == assetBefore && at > atBefore) {
            sequence.pairs.emplace_back(rowBefore, row);
        } else if (asset == assetBefore && table.files[row] == table.files[rowBefore]) {
            sequence.clashes += ratio(1, rows.size());
        }
    }
    sequence.merit = ratio(sequence.pairs.size(), table.rows() - id.different) + ratio(rows.size(), table.rows());
    return sequence;
}

double headerMerit(const CodedColumn& time) {
    const bool other = time.says(headerWords::built) || time.says(headerWords::work) || time.says(otherMomentWords);
    const bool dated = time.monthAndYear || time.share(time.numbers) < 0.5;
    return (time.says(inspectionWords) ? 0.6 : 0) + (dated ? 0.2 : 0) - (other ? 1.5 : 0);
}

Sequence bestSequence(const CodedTable& table, const Id& id) {
    Sequence best;
    for (const CodedColumn& column : table.columns) {
        if (isTime(column) && std::count(id.columns.begin(), id.columns.end(), &column) == 0) {
            Sequence sequence = sequenceOf(table, id, column);
            sequence.merit += headerMerit(column);
            if (sequence.pairs.size() >= 8 && sequence.merit > best.merit) {
                best = std::move(sequence);
            }
        }
    }
    return best;
}

/// 0 unless the column changes between the rows of the pairs, and mostly one way. A telling header makes up for that
/// only if the pairs are `sure` to be of one asset.
double meritAsState(const CodedTable& table, const CodedColumn& column, const Pairs& pairs, bool sure) {
    const bool numeric = column.share(column.numbers) > 0.6;
    if (isTime(column) || (!numeric && column.texts.size() > 15)) {
        return 0;
    }
    // For each two words, how much more often the one follows the other. Numbers need only one such tally.
    std::map<std::pair<int, int>, double> leads;
    std::size_t changes = 0;
    for (const auto& [first, second] : pairs) {
        const int from = column.codes[first];
        const int to = column.codes[second];
        const double rise = from < 0 || to < 0 ? 0 : numeric ? column.numbers[to] - column.numbers[from] : to - from;
        if (std::abs(rise) > 0) {
            ++changes;
            leads[numeric ? std::pair(0, 0) : std::pair(std::min(from, to), std::max(from, to))] += rise > 0 ? 1 : -1;
        }
    }
    const double lead = std::accumulate(leads.begin(), leads.end(), 0.0,
                                        [](double sum, const auto& one) { return sum + std::abs(one.second); });
    const bool oneWay = lead > (1.7 + 0.8 * std::sqrt(leads.size())) * std::sqrt(changes);
    const bool named = column.says(gradeWords);
    if (changes < 3 || (!oneWay && !(named && sure)) || (!named && column.says("no nr id number serial"))) {
        return 0;
    }
    const double direction = lead / static_cast<double>(changes);
    const auto common = std::count_if(column.counts.begin(), column.counts.end(),
                                      [&](std::size_t count) { return 2000 * count > column.filled; });
    const bool meter = direction > 0.98 && ratio(changes, pairs.size()) > 0.95 && common > 15;
    return std::min(direction / 0.3, 1.0) * (oneWay ? 1 : 0.3) + (named ? 1 : 0) -
           (column.says(notGradeWords) ? 1 : 0) - (meter ? 0.5 : 0) + (common >= 3 && common <= 12 ? 0.4 : 0) +
           0.3 * std::min(ratio(column.filled, table.rows()) / 0.7, 1.0) +
           0.3 * std::min(ratio(changes, pairs.size()) / 0.02, 1.0);
}

/// Of the columns that are about as good as the best, the first: registers lead with their main grade.
/// Returns its merit, which is 0 if none serves.
double chooseState(PanelGuess& guess, const CodedTable& table, const Pairs& pairs) {
    const bool sure = headerSays(guess.ids.front(), headerWords::id) || table.files.back() > 0;
    std::vector<double> merits;
    merits.reserve(table.columns.size());
    for (const CodedColumn& column : table.columns) {
        merits.push_back(findName(guess.ids, column.name()) ? 0 : meritAsState(table, column, pairs, sure));
    }
    const double best = *std::max_element(merits.begin(), merits.end());
    if (best < 1.2) {
        return 0;
    }
    const CodedColumn& state =
        table.columns[std::find_if(merits.begin(), merits.end(), [&](double merit) { return merit > best - 0.25; }) -
                      merits.begin()];
    guess.state = state.name();
    for (std::size_t i = 0; i < merits.size(); ++i) {
        if (merits[i] > std::max(best - 0.6, 1.2) && &table.columns[i] != &state) {
            guess.otherStates.push_back(table.columns[i].name());
        }
    }
    for (std::size_t code = 0; code < state.texts.size() && state.share(state.numbers) > 0.6; ++code) {
        if (std::isnan(state.numbers[code]) && state.texts[code].size() <= 3 &&
            state.counts[code] > 2 + state.filled / 100) {
            guess.noReading.emplace_back(state.texts[code]);
        }
    }
    return best;
}

std::vector<Id> likelyIds(const CodedTable& table, const Progress& progress) {
    std::vector<Id> ids;
    for (const CodedColumn& column : table.columns) {
        progress.check();
        const bool fractions =
            column.share(column.numbers, [](double number) { return number != std::floor(number); }) > 0.2;
        const bool time = isTime(column) && !column.says(headerWords::id);
        if (column.texts.size() >= 3 && 10 * column.filled > 9 * table.rows() && !time && !fractions) {
            Id id{{&column}, column.codes, column.texts.size()};
            id.merit = meritOf(table, id);
            ids.push_back(std::move(id));
        }
    }
    std::erase_if(ids, [](const Id& id) { return id.merit == 0; });
    std::stable_sort(ids.begin(), ids.end(), [](const Id& a, const Id& b) { return a.merit > b.merit; });
    ids.resize(std::min<std::size_t>(ids.size(), 3));
    return ids;
}

/// A route is no asset if it has several rows at a time; with its sections it may be.
void addJoinedIds(std::vector<Id>& ids, const CodedTable& table, const Progress& progress) {
    const std::size_t single = ids.size();
    for (std::size_t i = 0; i < single && table.columns.size() <= 30; ++i) {
        const Sequence alone = bestSequence(table, ids[i]);
        if (alone.time != nullptr && alone.clashes < 0.2 && i == 0) {
            return;
        }
        for (const CodedColumn& column : table.columns) {
            progress.check();
            if (alone.time != nullptr && !isTime(column) && &column != ids[i].columns.front() &&
                !column.says(gradeWords)) {
                Id both = joined(ids[i], column);
                both.merit = meritOf(table, both) - 0.1;
                if (both.merit > 0 && sequenceOf(table, both, *alone.time).clashes < 0.02) {
                    ids.push_back(std::move(both));
                }
            }
        }
    }
}

/// One row for each asset: the younger half of them is compared with the older.
std::optional<PanelGuess> guessSnapshot(const CodedTable& table) {
    const CodedColumn* built = builtColumn(table);
    const CodedColumn* time = nullptr;
    const CodedColumn* id = nullptr;
    for (const CodedColumn& column : table.columns) {
        if (isMoment(column) && headerMerit(column) >= 0 && !column.says(headerWords::id) &&
            (time == nullptr || headerMerit(column) > headerMerit(*time))) {
            time = &column;
        }
        if (50 * column.texts.size() >= 49 * table.rows() &&
            (id == nullptr || (!id->says(headerWords::id) && column.says(headerWords::id)))) {
            id = &column;
        }
    }
    if (built == nullptr || time == nullptr || id == nullptr) {
        return std::nullopt;
    }
    std::vector<std::pair<double, std::size_t>> byAge;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (const double age = timeAt(*time, true, row) - timeAt(*built, true, row); age >= 0) {
            byAge.emplace_back(age, row);
        }
    }
    std::sort(byAge.begin(), byAge.end());
    Pairs pairs;
    for (std::size_t i = 0; i < byAge.size() / 2; ++i) {
        pairs.emplace_back(byAge[i].second, byAge[i + byAge.size() / 2].second);
    }
    PanelGuess guess{
        .ids = {id->name()}, .time = time->name(), .built = built->name(), .monthAndYear = time->monthAndYear};
    return chooseState(guess, table, pairs) > 0 ? std::optional(guess) : std::nullopt;
}

} // namespace

const CodedColumn* builtColumn(const CodedTable& table) {
    const auto found = std::find_if(table.columns.begin(), table.columns.end(), [](const CodedColumn& column) {
        return column.says(headerWords::built) && isMoment(column);
    });
    return found == table.columns.end() ? nullptr : &*found;
}

bool looksLikeWorkOrders(const CodedTable& table) {
    static const std::vector<std::string> types{"cm",        "pm",        "corrective", "preventive", "preventative",
                                                "breakdown", "emergency", "pm01",       "pm02",       "oh",
                                                "overhaul",  "lube",      "repair"};
    int signs = 0;
    for (const CodedColumn& column : table.columns) {
        const bool order = column.says("wo workorder order auftrag") && column.texts.size() * 10 > table.rows() * 9;
        const bool type =
            column.texts.size() < 15 && std::count_if(column.texts.begin(), column.texts.end(),
                                                      [](std::string_view text) { return findName(types, text); }) >= 2;
        signs += (order || type ? 2 : 0) + (column.says("downtime") ? 1 : 0) -
                 (column.says("grade condition rating") ? 3 : 0);
    }
    return signs >= 2 && std::any_of(table.columns.begin(), table.columns.end(), isMoment);
}

std::optional<PanelGuess> guessPanel(const CodedTable& table, const Progress& progress) {
    if (table.columns.empty()) {
        return std::nullopt;
    }
    std::vector<Id> ids = likelyIds(table, progress);
    addJoinedIds(ids, table, progress);
    std::optional<PanelGuess> best;
    double most = 0;
    for (const Id& id : ids) {
        progress.check();
        const Sequence sequence = bestSequence(table, id);
        if (sequence.time == nullptr || sequence.clashes > 0.2 || headerMerit(*sequence.time) < 0) {
            continue;
        }
        PanelGuess guess{.time = sequence.time->name(), .monthAndYear = sequence.time->monthAndYear};
        for (const CodedColumn* column : id.columns) {
            guess.ids.push_back(column->name());
        }
        const double ofState = chooseState(guess, table, sequence.pairs);
        if (const double merit = id.merit + 0.3 * ofState - 2 * sequence.clashes; ofState > 0 && merit > most) {
            most = merit;
            best = std::move(guess);
        }
    }
    // Among assets that each have one row, those that share a road or a code can pass for one that was inspected often.
    std::optional<PanelGuess> snapshot = table.files.back() == 0 ? guessSnapshot(table) : std::nullopt;
    const auto namesAsset = [](const PanelGuess& guess) { return headerSays(guess.ids.front(), headerWords::id); };
    return snapshot && (!best || (namesAsset(*snapshot) && (!namesAsset(*best) || most < 1.9))) ? snapshot : best;
}

} // namespace sojourn
