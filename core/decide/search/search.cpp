#include "core/decide/search/search.hpp"

#include "core/base/limits.hpp"
#include "core/base/parallel.hpp"

#include <fmt/core.h>

#include "core/chain/compile/compiled_model.hpp"
#include <algorithm>
#include <bit>
#include <cmath>
#include <mutex>

namespace sojourn {
namespace {

/// Figures that differ only by rounding count as equal. Dropping the last bits, rather than
/// comparing with a tolerance, keeps the order total.
double coarse(double figure) {
    return std::isfinite(figure)
               ? std::bit_cast<double>((std::bit_cast<std::uint64_t>(figure) + 0x200U) & ~std::uint64_t{0x3FF})
               : figure;
}

void keepBetter(std::optional<Candidate>& leader, std::span<const double> values, const Score& score,
                double Score::*figure) {
    if (leader) {
        const std::pair mine{coarse(score.*figure), coarse(score.cost)};
        const std::pair theirs{coarse(leader->score.*figure), coarse(leader->score.cost)};
        const bool better = mine.first < theirs.first || (mine.first == theirs.first && mine.second < theirs.second);
        const bool worse = mine.first > theirs.first || (mine.first == theirs.first && mine.second > theirs.second);
        if (worse || (!better && !std::lexicographical_compare(values.begin(), values.end(), leader->values.begin(),
                                                               leader->values.end()))) {
            return;
        }
    } else {
        leader.emplace();
    }
    leader->values.assign(values.begin(), values.end());
    leader->score = score;
}

Grid wholeNumbers(const Project& project, const Search& search) {
    std::vector<Steps> axes;
    for (const Varied& varied : search.vary) {
        axes.push_back(Steps::between(varied.name, wholeBounds(varied), 1));
    }
    return {project, std::move(axes), limits::searchPoints};
}

/// How many points a thread scores between looks for a cancellation.
std::size_t pointsInBlock(const Project& project) {
    return std::clamp<std::size_t>(30'000 / (workloadOf(project).transitions + 1), 1, 1024);
}

} // namespace

bool Search::isWhole(std::size_t axis) const {
    return whole || std::find(counts.begin(), counts.end(), vary[axis].name) != counts.end();
}

double Search::strain(const Score& score) const {
    const auto over = [](double figure, std::optional<double> limit) {
        return limit ? figure / std::max(*limit, 1e-150) : 0;
    };
    return std::max(over(score.unavailability, maxUnavailability), over(score.stops, maxStops));
}

Range wholeBounds(const Varied& varied) {
    const Range whole{std::ceil(varied.bounds.low), std::floor(varied.bounds.high)};
    if (whole.low > whole.high) {
        throw Error(Place::parameter(varied.name),
                    fmt::format("There is no whole number from {} to {}.", formatNumber(varied.bounds.low),
                                formatNumber(varied.bounds.high)),
                    "Widen the bounds, or search among all values.");
    }
    return whole;
}

void Staircase::consider(std::span<const double> values, const Score& score) {
    if (std::isnan(score.cost)) {
        return;
    }
    auto after =
        std::upper_bound(steps_.begin(), steps_.end(), score.unavailability,
                         [](double share, const Candidate& step) { return share < step.score.unavailability; });
    if (after != steps_.begin()) {
        const Candidate& before = *std::prev(after);
        const bool twin = before.score.cost == score.cost && before.score.unavailability == score.unavailability;
        if (twin ? !std::lexicographical_compare(values.begin(), values.end(), before.values.begin(),
                                                 before.values.end())
                 : before.score.cost <= score.cost) {
            return;
        }
        after -= before.score.unavailability == score.unavailability ? 1 : 0;
    }
    const auto kept =
        std::find_if(after, steps_.end(), [&](const Candidate& step) { return step.score.cost < score.cost; });
    steps_.insert(steps_.erase(after, kept), {{values.begin(), values.end()}, score});
}

void Leaders::consider(std::span<const double> values, const Score& score) {
    ++tried_;
    if (search_->withTradeOff) {
        efficient_.consider(values, score);
    }
    if (search_->allows(score)) {
        keepBetter(best_, values, score, &Score::loss);
    }
    if (score.possible() && search_->limited()) {
        if (std::isnan(score.unavailability)) {
            throw Error::cannotBeMet({},
                                     "Rates that change with age have no long-run unavailability or stops to limit.",
                                     "Leave out the limit, or use constant rates.");
        }
        Score strained = score;
        strained.strain = search_->strain(score);
        keepBetter(mostAvailable_, values, strained, &Score::strain);
    }
}

void Leaders::merge(const Leaders& other) {
    const std::size_t total = tried_ + other.tried_;
    for (const std::optional<Candidate>* candidate : {&other.best_, &other.mostAvailable_}) {
        if (*candidate) {
            consider((*candidate)->values, (*candidate)->score);
        }
    }
    for (const Candidate& step : other.efficient()) {
        efficient_.consider(step.values, step.score);
    }
    tried_ = total;
}

Leaders searchWholeNumbers(const Project& project, const Search& search, const Progress& progress) {
    const Grid grid = wholeNumbers(project, search);
    Leaders leaders(search);
    std::mutex merging;
    parallelForWithWorkers(grid.size(), pointsInBlock(project), progress, [&]() -> BlockWork {
        return [&, scorer = std::make_shared<Scorer>(project, grid.parameters(), search.objective, progress)](
                   std::size_t begin, std::size_t end) {
            Leaders own(search);
            std::vector<double> values = grid.values(begin);
            for (std::size_t point = begin; point < end; ++point) {
                own.consider(values, scorer->at(values));
                for (std::size_t axis = values.size(); axis-- > 0;) {
                    const Steps& steps = grid.axes()[axis];
                    if (++values[axis] < steps.low + static_cast<double>(steps.count)) {
                        break;
                    }
                    values[axis] = steps.low;
                }
            }
            const std::scoped_lock lock(merging);
            leaders.merge(own);
        };
    });
    return leaders;
}

} // namespace sojourn
