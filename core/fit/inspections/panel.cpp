#include "core/fit/inspections/panel.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/fit/inspections/inspection_laws.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace sojourn::laws {
namespace {

constexpr std::size_t mostStates = 50;
constexpr std::size_t mostEffects = 60;

std::optional<int> findGrade(const std::vector<std::string>& states, std::string_view name) {
    const auto found = findName(states, trimmed(name));
    return found ? std::optional(static_cast<int>(*found)) : std::nullopt;
}

std::vector<GradeMove> movesOf(const std::vector<std::string>& states, const LawOptions& options) {
    std::vector<GradeMove> moves;
    for (const std::string& text : options.allow) {
        if (text.empty()) {
            continue; // Its row is still being typed.
        }
        moves.push_back(moveNamed(states, text, "--allow"));
        if (moves.back().from == moves.back().to) {
            throw Error(Place::option("--allow"), fmt::format("{} leads from a state to itself.", inQuotes(text)),
                        "Leave it out: staying in a state is always possible.");
        }
    }
    const bool usual = moves.empty();
    for (int state = 1; usual && state < static_cast<int>(states.size()); ++state) {
        moves.push_back({state - 1, state});
    }
    std::sort(moves.begin(), moves.end());
    moves.erase(std::unique(moves.begin(), moves.end()), moves.end());
    return moves;
}

void addPairs(Panel& panel, const Histories& histories, bool cut) {
    const Pattern pattern(panel.states, panel.moves);
    panel.counts.assign(panel.states, std::vector<std::size_t>(panel.states));
    panel.pairs.reserve(histories.time.size());
    panel.inspection.reserve(histories.time.size());
    panel.firstOfRun.reserve(histories.first.size());
    for (std::size_t asset = 0; asset + 1 < histories.first.size(); ++asset) {
        bool broken = false;
        bool running = false;
        for (std::size_t i = histories.first[asset]; i + 1 < histories.first[asset + 1]; ++i) {
            const int from = histories.state[i];
            const int to = histories.state[i + 1];
            const bool worked = !histories.afterWork.empty() && histories.afterWork[i + 1];
            if (worked || !pattern.leads(from, to)) {
                panel.improvements += worked ? 0 : 1;
                broken = true;
                running = false;
            } else if (broken && cut) {
                ++panel.afterCut;
            } else {
                if (!std::exchange(running, true)) {
                    panel.firstOfRun.push_back(panel.pairs.size());
                }
                panel.pairs.push_back({from, to, 0, 1, histories.time[i], histories.time[i + 1]});
                panel.inspection.push_back(static_cast<std::uint32_t>(i));
                ++panel.counts[from][to];
            }
        }
    }
    panel.firstOfRun.push_back(panel.pairs.size());
}

void scaleTimes(Panel& panel, const Histories& histories, bool useAges) {
    double gaps = 0;
    double ages = 0;
    for (std::size_t i = 0; i < panel.pairs.size(); ++i) {
        const Pair& pair = panel.pairs[i];
        if (useAges && pair.start < 0) {
            throw Error(histories.rowNames.place(histories.row[panel.inspection[i]]),
                        fmt::format("The age {} is below 0.", formatNumber(pair.start)),
                        "Correct the time or the date built, or fit a law that does not depend on age.");
        }
        gaps += pair.end - pair.start;
        ages += (pair.start + pair.end) / 2;
    }
    const auto count = static_cast<double>(panel.pairs.size());
    panel.timeScale = (useAges ? ages : gaps) / count;
    panel.meanGap = gaps / count / panel.timeScale;
    for (Pair& pair : panel.pairs) {
        pair.end = (useAges ? pair.end : pair.end - pair.start) / panel.timeScale;
        pair.start = useAges ? pair.start / panel.timeScale : 0;
    }
}

Effect standardised(Effect effect, const Panel& panel, const Covariate& covariate) {
    const auto count = static_cast<double>(panel.pairs.size());
    double mean = 0;
    for (const std::size_t i : panel.inspection) {
        mean += effect.of(covariate.values[i]) / count;
    }
    if (!std::isfinite(mean)) {
        throw Error(Place::option("--covariate"), fmt::format("{} lacks some values.", inQuotes(covariate.name)),
                    "Fill them in, or leave the covariate out.");
    }
    effect.mean = mean;
    double squares = 0;
    for (const std::size_t i : panel.inspection) {
        squares += std::pow(effect.of(covariate.values[i]), 2) / count;
    }
    // What rounding leaves of a column that never varies must not be blown up into a signal.
    effect.spread = std::sqrt(squares) > 1e-9 * std::abs(mean) ? std::sqrt(squares) : std::max(1.0, std::abs(mean));
    return effect;
}

void addEffects(Panel& panel, const Histories& histories) {
    for (int index = 0; index < static_cast<int>(histories.covariates.size()); ++index) {
        const Covariate& covariate = histories.covariates[index];
        if (panel.effects.size() + covariate.levels.size() > mostEffects) {
            throw Error(Place::option("--covariate"),
                        fmt::format("With {}, the covariates are past the limit of {} levels and numbers in all.",
                                    inQuotes(covariate.name), mostEffects),
                        "Group its levels, or leave it out.");
        }
        if (covariate.levels.empty()) {
            panel.effects.push_back(standardised({covariate.name, index}, panel, covariate));
        }
        for (int level = 1; level < static_cast<int>(covariate.levels.size()); ++level) {
            panel.effects.push_back(
                standardised({covariate.name + "=" + covariate.levels[level], index, level}, panel, covariate));
        }
    }
    std::map<std::vector<double>, int> known;
    std::vector<double> row(panel.effects.size());
    for (std::size_t i = 0; i < panel.pairs.size() && !row.empty(); ++i) {
        std::transform(panel.effects.begin(), panel.effects.end(), row.begin(), [&](const Effect& effect) {
            return effect.of(histories.covariates[effect.covariate].values[panel.inspection[i]]);
        });
        const auto [found, isNew] = known.try_emplace(row, static_cast<int>(known.size()));
        if (isNew) {
            panel.profiles.insert(panel.profiles.end(), row.begin(), row.end());
        }
        panel.pairs[i].profile = found->second;
    }
}

} // namespace

Pattern::Pattern(int states, std::span<const GradeMove> moves)
    : states_(states), hops_(static_cast<std::size_t>(states) * states, -1), recurs_(states) {
    for (int from = 0; from < states; ++from) {
        hops_[from * states + from] = 0;
        for (int length = 0; length < states; ++length) {
            for (const GradeMove& move : moves) {
                if (hops(from, move.from) == length && !leads(from, move.to)) {
                    hops_[from * states + move.to] = length + 1;
                }
            }
        }
    }
    for (const GradeMove& move : moves) {
        recurs_[move.from] = recurs_[move.from] || leads(move.to, move.from);
    }
}

int gradeNamed(const std::vector<std::string>& states, std::string_view name, const std::string& option) {
    if (const auto found = findGrade(states, name)) {
        return *found;
    }
    throw Error(Place::option(option), fmt::format("{} is not on the scale of grades.", inQuotes(trimmed(name))),
                didYouMean(trimmed(name), states));
}

/// A state's name may itself hold a ">", so every split is tried.
GradeMove moveNamed(const std::vector<std::string>& states, std::string_view text, const std::string& option) {
    const std::size_t firstArrow = text.find('>');
    if (firstArrow == std::string_view::npos) {
        throw Error(Place::option(option), fmt::format("{} is not a transition.", inQuotes(text)),
                    fmt::format("Write it as {}>{}.", states[0], states[1]))
            .mendedBy({fmt::format("{} '{}>{}'", option, states[0], states[1])});
    }
    for (std::size_t arrow = firstArrow; arrow != std::string_view::npos; arrow = text.find('>', arrow + 1)) {
        const auto from = findGrade(states, text.substr(0, arrow));
        const auto to = findGrade(states, text.substr(arrow + 1));
        if (from && to) {
            return {*from, *to};
        }
    }
    return {gradeNamed(states, text.substr(0, firstArrow), option),
            gradeNamed(states, text.substr(firstArrow + 1), option)};
}

Panel panelOf(const Histories& histories, const LawOptions& options, bool useAges, bool cut) {
    if (histories.states.size() < 2) {
        throw Error({}, "The records have only one grade, so they show no wear.",
                    "Check the column of grades, or give the whole scale.");
    }
    if (histories.states.size() > mostStates) {
        throw Error(
            {}, fmt::format("The scale has {} grades; a fit has a limit of {}.", histories.states.size(), mostStates),
            "Turn measurements into a few grades with bands.")
            .mendedBy({"--bands"});
    }
    if (useAges && !histories.timesAreAges) {
        throw Error::cannotBeMet({}, "This law depends on age, and the records give only dates.",
                                 "Name the column with the date or year built, or fit a rate per grade.")
            .mendedBy({"--built"});
    }
    Panel panel{.states = static_cast<int>(histories.states.size()),
                .moves = movesOf(histories.states, options),
                .exact = exactStates(histories, options.exact),
                .perTransition = options.perTransition};

    addPairs(panel, histories, cut);
    if (panel.pairs.empty() && panel.improvements > 0) {
        throw Error({}, "The possible transitions cannot produce any history in these records.",
                    "Check that the scale runs from best to worst, or allow more transitions.")
            .mendedBy({"--allow"});
    }
    if (panel.pairs.empty()) {
        throw Error({}, "No asset was inspected twice, so the records show no change of grade.",
                    "If times are ages, count each asset as new at age 0; for dates, name the column with the "
                    "date built.")
            .mendedBy({"--new-at-zero", "--built"});
    }
    scaleTimes(panel, histories, useAges);
    addEffects(panel, histories);
    return panel;
}

} // namespace sojourn::laws
