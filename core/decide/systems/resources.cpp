#include "core/decide/systems/resources.hpp"

#include "core/base/error.hpp"
#include "core/chain/systems/plant_solution.hpp"
#include <algorithm>
#include <map>

namespace sojourn {

namespace {

using Counts = std::vector<int>;

class Trials {
public:
    Trials(const Plant& plant, const Progress& progress) : plant_(plant), progress_(progress.silent()) {
        for (int crew = 0; crew < std::ssize(plant.crews); ++crew) {
            if (std::ranges::count(plant.parts, crew, &PlantPart::crew) > 0) {
                result.each.push_back({true, crew, plant.crews[crew].count, 0, plant.crews[crew].costRate});
            }
        }
        for (int part = 0; part < std::ssize(plant.parts); ++part) {
            if (plant.parts[part].leadTime > 0) {
                result.each.push_back({false, part, plant.parts[part].stock, 0, plant.parts[part].stockCost});
            }
        }
    }

    /// Nothing for a crew of nobody, a stock below 0, or a group that has grown too large.
    const std::optional<Solution>& at(const Counts& counts) {
        const auto [found, isNew] = known_.try_emplace(counts);
        Plant changed = isNew ? plant_ : Plant();
        for (std::size_t i = 0; isNew && i < counts.size(); ++i) {
            const Resource& one = result.each[i];
            if (counts[i] < std::min(one.isCrew ? 1 : 0, one.present)) {
                return found->second;
            }
            (one.isCrew ? changed.crews[one.index].count : changed.parts[one.index].stock) = counts[i];
        }
        try {
            if (isNew) {
                found->second = solvePlant(changed, Detail::Headline, progress_);
            }
        } catch (const Error& error) {
            error.rethrowIfNumerical();
            result.warnings = {"Some numbers could not be tried, so better ones may exist. " +
                               error.problems().front().what};
        }
        return found->second;
    }

    /// Takes the step if that costs less.
    bool improve(Counts& counts, std::initializer_list<std::pair<std::size_t, int>> steps) {
        Counts tried = counts;
        for (const auto& [i, step] : steps) {
            tried[i] += step;
        }
        const std::optional<Solution>& other = at(tried);
        const bool better = other && other->cost.total() < (1 - 1e-10) * at(counts).value().cost.total();
        counts = better ? tried : counts;
        return better;
    }

    Resources result;

private:
    const Plant& plant_;
    Progress progress_;
    std::map<Counts, std::optional<Solution>> known_;
};

/// Two at once matter where neither pays alone, as for a spare and the hand to fit it.
bool improvePair(Trials& trials, Counts& counts, const std::vector<std::size_t>& priced) {
    for (auto first = priced.begin(); first != priced.end(); ++first) {
        for (auto second = first + 1; second != priced.end(); ++second) {
            for (const auto& [one, other] : {std::pair{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
                if (trials.improve(counts, {{*first, one}, {*second, other}})) {
                    return true;
                }
            }
        }
    }
    return false;
}

} // namespace

Resources bestResources(const Plant& plant, const Progress& progress) {
    Trials trials(plant, progress);
    Resources& result = trials.result;
    result.present = solvePlant(plant, Detail::Headline, progress.silent());
    Counts counts;
    std::ranges::transform(result.each, std::back_inserter(counts), &Resource::present);
    std::vector<std::size_t> priced;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        progress.report(0.4 * static_cast<double>(i) / static_cast<double>(counts.size()));
        Counts other = counts;
        ++other[i];
        result.each[i].more = trials.at(other);
        other[i] -= 2;
        result.each[i].fewer = trials.at(other);
        priced.insert(priced.end(), result.each[i].price > 0 ? 1 : 0, i);
    }
    for (bool moved = true; moved;) {
        moved = false;
        for (const std::size_t i : priced) {
            for (const int step : {1, -1}) {
                while (trials.improve(counts, {{i, step}})) {
                    moved = true;
                }
            }
        }
        moved = moved || improvePair(trials, counts, priced);
    }
    for (std::size_t i = 0; i < counts.size(); ++i) {
        result.each[i].best = counts[i];
    }
    result.best = trials.at(counts).value();
    return std::move(result);
}

} // namespace sojourn
