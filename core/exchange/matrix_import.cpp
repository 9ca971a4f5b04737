#include "core/exchange/matrix_import.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// What the rows and columns of a matrix add up to.
struct Sums {
    std::vector<double> rows;
    std::vector<double> columns;
    std::vector<double> diagonal;
    double largest = 0;

    explicit Sums(const Graph& entries) : rows(entries.size()), columns(entries.size()), diagonal(entries.size()) {
        for (int from = 0; from < entries.size(); ++from) {
            for (int edge = entries.first[from]; edge < entries.first[from + 1]; ++edge) {
                const double value = entries.rate[edge];
                rows[from] += value;
                columns[entries.to[edge]] += value;
                diagonal[from] += entries.to[edge] == from ? value : 0;
                largest = std::max(largest, value);
            }
        }
    }
};

bool isNear(double sum, double expected, double size = 1) {
    return std::abs(sum - expected) <= (1e-3 + 1e-12) * size;
}

/// The first state whose sum is not 1, and not 0 as that of a state that is never left.
std::optional<std::size_t> firstNotOne(const std::vector<double>& sums) {
    const auto found = std::find_if(sums.begin(), sums.end(), [](double sum) { return sum != 0 && !isNear(sum, 1); });
    return found == sums.end() ? std::nullopt : std::optional<std::size_t>(found - sums.begin());
}

constexpr std::string_view transposed = "instead, so the matrix seems to be typed by columns: transpose it.";

void checkProbabilities(const StateMatrix& matrix, const Sums& sums, bool guessed) {
    for (std::size_t state = 0; state < matrix.states.size(); ++state) {
        if (sums.diagonal[state] < 0) {
            throw Error(Place::state(matrix.states[state]), "Its probability of staying is negative.",
                        "If these are rates, choose continuous time.")
                .mendedBy({"--time continuous"});
        }
    }
    if (const auto state = firstNotOne(sums.rows)) {
        const bool inPerCent = isNear(sums.rows[*state], 100, 100);
        throw Error(Place::state(matrix.states[*state]),
                    fmt::format("Its row sums to {}, not 1.", formatNumber(sums.rows[*state], 10)),
                    !firstNotOne(sums.columns) ? fmt::format("The columns sum to 1 {}", transposed)
                    : inPerCent                ? "If these are percentages, write them with a % sign."
                    : guessed                  ? "Correct the row, or if these are rates, choose continuous time."
                                               : "Correct the row.")
            .mendedBy(guessed ? std::vector<std::string>{"--time continuous", "--counts"} : std::vector<std::string>());
    }
}

void checkRates(const StateMatrix& matrix, const Sums& sums) {
    const auto firstUnbalanced = [&](const std::vector<double>& totals) {
        std::size_t state = 0;
        while (state < totals.size() &&
               (sums.diagonal[state] >= 0 || isNear(totals[state], 0, -sums.diagonal[state]))) {
            ++state;
        }
        return state;
    };
    if (const std::size_t state = firstUnbalanced(sums.rows); state < sums.rows.size()) {
        throw Error(Place::state(matrix.states[state]),
                    fmt::format("Its row of rates sums to {}, not 0.", formatNumber(sums.rows[state], 6)),
                    firstUnbalanced(sums.columns) == sums.rows.size()
                        ? fmt::format("The columns sum to 0 {}", transposed)
                        : "Correct the row, or leave the diagonal empty.");
    }
}

/// Rows that look like probabilities with a mistake count as such, so that the mistake is named.
TimeKind timeFromSums(const StateMatrix& matrix, const Sums& sums) {
    const auto onDiagonal = [&](double sign) {
        return std::any_of(sums.diagonal.begin(), sums.diagonal.end(), [&](double value) { return sign * value > 0; });
    };
    if (onDiagonal(-1)) {
        return TimeKind::Continuous;
    }
    const auto ones = std::count_if(sums.rows.begin(), sums.rows.end(), [](double sum) { return isNear(sum, 1); });
    const auto filled = std::count_if(sums.rows.begin(), sums.rows.end(), [](double sum) { return sum != 0; });
    const bool likeChances = sums.largest <= 1.001 && (2 * ones > filled || !firstNotOne(sums.columns));
    return likeChances || (matrix.diagonalBalances && onDiagonal(1)) ? TimeKind::Discrete : TimeKind::Continuous;
}

/// Each count over the sum of its row, which is the estimate of greatest likelihood.
StateMatrix sharesOf(StateMatrix counts, const ImportChoices& choices) {
    if (choices.time == TimeKind::Continuous) {
        throw Error(Place::option("--counts"), "Counts give the probabilities of one step, not rates.",
                    "Leave the kind of time open, and give the length of a step.")
            .mendedBy({"--step"});
    }
    const Sums sums(counts.entries);
    std::vector<std::string> thin;
    for (int from = 0; from < counts.entries.size(); ++from) {
        if (sums.diagonal[from] < 0) {
            throw Error(Place::state(counts.states[from]), "A count in its row is negative.",
                        "Correct it, or read the cells as rates.");
        }
        for (int edge = counts.entries.first[from]; edge < counts.entries.first[from + 1]; ++edge) {
            counts.entries.rate[edge] /= sums.rows[from];
        }
        if (sums.rows[from] < 10 && !findName(choices.failed, counts.states[from])) {
            thin.push_back(counts.states[from]);
        }
    }
    if (!thin.empty()) {
        counts.warnings.push_back(fmt::format(
            "Fewer than 10 transitions are counted from {}, so those probabilities are rough.", listedInQuotes(thin)));
    }
    counts.time = TimeKind::Discrete;
    return counts;
}

std::vector<int> statesNamed(const StateMatrix& matrix, const std::string& name) {
    std::vector<std::string> known = namesOf(matrix.labels);
    known.insert(known.end(), matrix.states.begin(), matrix.states.end());
    const auto found = findName(known, name);
    if (!found) {
        throw Error(Place::option("--failed"), fmt::format("There is no state or label named {}.", inQuotes(name)),
                    didYouMean(name, known));
    }
    return *found < matrix.labels.size() ? matrix.labels[*found].states
                                         : std::vector{static_cast<int>(*found - matrix.labels.size())};
}

void addStates(Imported& imported, const StateMatrix& matrix, const ImportChoices& choices) {
    std::vector<State>& states = imported.project.model.states.edit();
    states.reserve(matrix.states.size());
    for (const std::string& name : matrix.states) {
        states.push_back({name});
    }
    const auto give = [&](Role role, const std::vector<int>& numbers) {
        for (const int state : numbers) {
            states[state].role = role;
        }
    };
    for (const Role role : allRoles) {
        if (const auto label = findNamed(matrix.labels, roleLabel(role))) {
            give(role, matrix.labels[*label].states);
        }
    }
    for (const std::string& name : choices.failed) {
        const std::vector<int> failed = statesNamed(matrix, name);
        give(Role::Failed, failed);
        if (failed.empty()) {
            imported.warnings.push_back(fmt::format("No state has the label {}.", inQuotes(name)));
        }
    }
}

} // namespace

std::string roleLabel(Role role) {
    return fmt::format("role_{}", keyword(role));
}

TimeKind likelyTime(const StateMatrix& matrix) {
    return matrix.time ? *matrix.time : timeFromSums(matrix, Sums(matrix.entries));
}

std::vector<std::string> failedCandidates(const StateMatrix& matrix) {
    std::vector<std::string> names;
    for (auto label = matrix.labels.rbegin(); label != matrix.labels.rend(); ++label) {
        if (label->name != "init" && !label->name.starts_with("role_") && !label->states.empty()) {
            names.push_back(label->name);
        }
    }
    names.insert(names.end(), matrix.states.rbegin(), matrix.states.rend());
    std::stable_partition(names.begin(), names.end(),
                          [](const std::string& name) { return lowerAscii(name).starts_with("fail"); });
    return names;
}

bool looksLikeCounts(const StateMatrix& matrix) {
    const Sums sums(matrix.entries);
    const std::vector<double>& cells = matrix.entries.rate;
    return matrix.diagonalBalances && sums.largest > 1 &&
           *std::max_element(sums.diagonal.begin(), sums.diagonal.end()) > 0 &&
           std::all_of(cells.begin(), cells.end(), [](double cell) { return cell >= 0 && cell == std::floor(cell); });
}

Imported importedProject(const StateMatrix& matrix, const ImportChoices& choices) {
    if (choices.counts) {
        ImportChoices ofShares = choices;
        ofShares.counts = false;
        return importedProject(sharesOf(matrix, choices), ofShares);
    }
    const Sums sums(matrix.entries);
    if (choices.time != TimeKind::Continuous && looksLikeCounts(matrix) &&
        !std::all_of(sums.rows.begin(), sums.rows.end(), [](double sum) { return sum == 100 || sum == 0; })) {
        throw Error({}, "The cells are whole numbers, and the rows do not sum to 1.",
                    "If they count transitions, say so. If they are rates, choose continuous time.")
            .mendedBy({"--counts", "--time continuous"});
    }
    const std::optional<TimeKind> told = choices.time ? choices.time : matrix.time;
    Imported imported{{.title = matrix.title, .timeUnit = choices.unit}, matrix.warnings};
    Model& model = imported.project.model;
    model.time = told.value_or(timeFromSums(matrix, sums));
    const bool discrete = model.time == TimeKind::Discrete;
    if (discrete) {
        checkProbabilities(matrix, sums, !told);
        if (!(choices.step > 0)) {
            throw Error(Place::option("--step"), fmt::format("A step cannot be {} long.", formatNumber(choices.step)),
                        "Give a time above 0.");
        }
        model.step = choices.step;
    } else {
        checkRates(matrix, sums);
    }
    if (!told && !discrete && *std::min_element(sums.diagonal.begin(), sums.diagonal.end()) >= 0) {
        imported.warnings.push_back(
            fmt::format("The rows do not sum to 1, so the numbers were read as rates {}.", perUnit(choices.unit)));
    }
    if (matrix.time && matrix.time != model.time) {
        imported.warnings.push_back(fmt::format("The file says that its time is {}, and it was read as {}.",
                                                keyword(*matrix.time), keyword(model.time)));
    }
    addStates(imported, matrix, choices);
    model.start = matrix.states[matrix.start];
    std::vector<Transition>& transitions = model.transitions.edit();
    transitions.reserve(matrix.entries.to.size());
    for (int from = 0; from < matrix.entries.size(); ++from) {
        matrix.entries.forEachMove(from, [&](int to, double value) {
            transitions.push_back(discrete ? Transition::withChance(matrix.states[from], matrix.states[to], value)
                                           : Transition::atRate(matrix.states[from], matrix.states[to], value));
        });
    }
    return imported;
}

} // namespace sojourn
