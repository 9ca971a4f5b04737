#include "core/chain/compile/plant_chain.hpp"

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/project/model_size.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numeric>
#include <unordered_map>

namespace sojourn {

namespace {

/// The states of one part, and the moves between them that need no crew.
class PartStates {
public:
    explicit PartStates(const PlantPart& part) : part_(part) {
        for (int down = 0; down <= part.count; ++down) {
            for (int ordered = 0; ordered <= (orders() ? part.stock + down : 0); ++ordered) {
                addState({down, ordered, std::max(0, ordered - part.stock)});
            }
        }
    }

    [[nodiscard]] int index(int down, int ordered) const {
        return orders() ? down * (part_.stock + 1) + down * (down - 1) / 2 + ordered : down;
    }
    [[nodiscard]] int start() const { return part_.startsDown && part_.count > 0 ? index(1, 1) : 0; }

    std::vector<PlantChain::Standing> standings;
    Graph moves;

private:
    [[nodiscard]] bool orders() const { return part_.leadTime > 0; }

    void addState(PlantChain::Standing here) {
        const auto fail = [&](int units, double rate) {
            if (rate > 0) {
                moves.add(index(here.down + units, here.ordered + units), rate);
                here.failures += units * rate;
            }
        };
        const int sound = part_.count - here.down;
        const int running = std::min(sound, part_.running);
        const int standby = sound - running;
        const double alone = (1 - part_.commonCause) * part_.rate;
        // Each unit that fails to start calls on the next.
        double calls = running * alone;
        for (int failedStarts = 0; failedStarts <= standby && calls > 1e-200 * alone; ++failedStarts) {
            fail(1 + failedStarts, failedStarts < standby ? calls * (1 - part_.startFailure) : calls);
            calls *= part_.startFailure;
        }
        fail(1, standby * part_.standbyWear * alone);
        fail(sound, sound > 0 ? part_.commonCause * part_.rate : 0);
        if (here.ordered > 0) {
            moves.add(index(here.down, here.ordered - 1), here.ordered / part_.leadTime);
        }
        moves.endRow();
        checkModelSize(moves.to.size(), limits::transitions, "transitions");
        standings.push_back(here);
    }

    const PlantPart& part_;
};

/// Finds the states that can be reached, breadth first. A state's key has one digit for each part.
class Explorer {
public:
    Explorer(const Plant& plant, const std::vector<int>& parts) : plant_(plant), sound_(plant.counts()) {
        made_.parts = parts;
        std::uint64_t weight = 1;
        for (const int part : parts) {
            const PartStates& own = tables_.emplace_back(plant.parts[part]);
            weights_.push_back(weight);
            start_ += weight * own.start();
            weight *= own.standings.size();
        }
    }

    /// With `works`, all the states in which that fails are one. False if there are more than `mostStates`.
    bool run(const Gate* works, std::size_t mostStates, const Progress& progress) {
        works_ = works;
        keys_.assign(works == nullptr ? 0 : 2, start_);
        numbers_.reserve(static_cast<std::size_t>(std::min(plant_.statesOf(made_.parts), 1e5)));
        if (works != nullptr && worksAt(start_)) {
            numbers_[start_] = 0;
        }
        Chain& chain = made_.chain;
        chain.start = numberOf(start_);
        for (std::size_t state = 0; state < keys_.size(); ++state) {
            if (keys_.size() > mostStates || chain.moves.to.size() > limits::transitions) {
                return false;
            }
            progress.check();
            chain.costRate.push_back(works != nullptr && state == 1 ? 0 : addMoves(keys_[state]));
            chain.moves.endRow();
        }
        chain.roles.assign(keys_.size(), Role::Operating);
        chain.stays.resize(keys_.size());
        chain.entryCost.resize(keys_.size());
        return true;
    }

    PlantChain take() {
        for (PartStates& table : tables_) {
            made_.standings.push_back(std::move(table.standings));
        }
        return std::move(made_);
    }

private:
    [[nodiscard]] int digit(std::uint64_t key, std::size_t i) const {
        return static_cast<int>(key / weights_[i] % tables_[i].standings.size());
    }

    bool worksAt(std::uint64_t key) {
        for (std::size_t i = 0; i < tables_.size(); ++i) {
            sound_[made_.parts[i]] = plant_.parts[made_.parts[i]].count - tables_[i].standings[digit(key, i)].down;
        }
        return works_->works(sound_);
    }

    int numberOf(std::uint64_t key) {
        const auto [found, isNew] = numbers_.try_emplace(key, static_cast<int>(keys_.size()));
        if (isNew && works_ != nullptr && !worksAt(key)) {
            found->second = 1;
        } else if (isNew) {
            keys_.push_back(key);
        }
        return found->second;
    }

    /// Returns what the state's failures cost for each unit of time.
    double addMoves(std::uint64_t key) {
        for (const int part : made_.parts) {
            if (const int crew = plant_.parts[part].crew; crew >= 0) {
                free_[crew] = plant_.crews[crew].count;
            }
        }
        double cost = 0;
        for (std::size_t i = 0; i < tables_.size(); ++i) {
            const PlantPart& part = plant_.parts[made_.parts[i]];
            const int code = digit(key, i);
            const PlantChain::Standing& here = tables_[i].standings[code];
            const auto move = [&](int to, double rate) {
                made_.chain.moves.add(numberOf(key - code * weights_[i] + to * weights_[i]), rate);
            };
            tables_[i].moves.forEachMove(code, move);
            int mending = std::isinf(part.repair) ? 0 : here.down - here.waiting;
            if (part.crew >= 0) {
                mending = std::min(mending, free_[part.crew]);
                free_[part.crew] -= mending;
            }
            if (mending > 0) {
                move(tables_[i].index(here.down - 1, here.ordered), mending / part.repair);
            }
            cost += here.failures * part.repairCost;
            made_.codes.push_back(code);
        }
        return cost;
    }

    const Plant& plant_;
    PlantChain made_;
    std::vector<PartStates> tables_;
    std::vector<std::uint64_t> weights_;
    std::uint64_t start_ = 0;
    const Gate* works_ = nullptr;
    std::vector<std::uint64_t> keys_;
    std::unordered_map<std::uint64_t, int> numbers_;
    std::vector<int> sound_;
    std::vector<int> free_ = std::vector<int>(plant_.crews.size());
};

std::string statesInWords(double states) {
    return (states < 1e15       ? formatWhole(states)
            : states < infinity ? formatNumber(states, 2)
                                : "countless") +
           " states";
}

Error tooLarge(const Plant& plant, const std::vector<int>& group) {
    const PlantPart& first = plant.parts[group.front()];
    const double states = plant.statesOf(group);
    const std::string size =
        statesInWords(states) +
        (states > limits::states
             ? fmt::format(", and the limit is {}", formatWhole(limits::states))
             : fmt::format(", with more transitions than the limit of {}", formatWhole(limits::transitions)));
    if (group.size() == 1) {
        return Error::cannotBeMet({Place::Kind::Component, first.name, group.front()},
                                  fmt::format("Its units and spares make {}.", size),
                                  "Simulate the system, which has no such limit, or split the component.");
    }
    const std::string& crew = plant.crews[first.crew].name;
    return Error::cannotBeMet(
        {Place::Kind::Crew, crew, first.crew},
        fmt::format("{} ties {} components together, which makes {}.", inQuotes(crew), group.size(), size),
        "Simulate the system, which has no such limit. Or split the crew, or count identical units as one component.");
}

std::string nameOf(const Plant& plant, const PlantChain& made, int state) {
    std::vector<std::string> facts;
    for (std::size_t i = 0; i < made.parts.size(); ++i) {
        const PlantChain::Standing& here = made.standing(state, i);
        if (here.down > 0 || here.ordered > 0) {
            facts.push_back(fmt::format("{}: {} down{}", plant.parts[i].name, here.down,
                                        here.ordered > 0 ? fmt::format(", {} on order", here.ordered) : ""));
        }
    }
    return facts.empty() ? "All sound" : joined(facts, "; ");
}

} // namespace

void checkGroupSizes(const Plant& plant) {
    for (const std::vector<int>& group : plant.groups()) {
        if (plant.statesOf(group) > limits::states) {
            throw tooLarge(plant, group);
        }
    }
}

PlantChain groupChain(const Plant& plant, const std::vector<int>& group, const Progress& progress) {
    if (plant.statesOf(group) <= limits::states) {
        if (Explorer explorer(plant, group); explorer.run(nullptr, limits::states, progress)) {
            return explorer.take();
        }
    }
    throw tooLarge(plant, group);
}

std::optional<Chain> chainToOutage(const Plant& plant, const std::vector<int>& parts, const Gate& works,
                                   std::size_t mostStates, const Progress& progress) {
    constexpr double mostKeys = 1e19;
    if (plant.statesOf(parts) > mostKeys) {
        return std::nullopt;
    }
    Explorer explorer(plant, parts);
    if (!explorer.run(&works, mostStates, progress)) {
        return std::nullopt;
    }
    Chain chain = explorer.take().chain;
    chain.roles[1] = Role::Failed;
    return chain;
}

Chain wholeChain(const Plant& plant) {
    std::vector<int> parts(plant.parts.size());
    std::iota(parts.begin(), parts.end(), 0);
    const double states = plant.statesOf(parts);
    std::optional<Explorer> explorer;
    if (states > limits::states || !explorer.emplace(plant, parts).run(nullptr, limits::states, {})) {
        throw Error::cannotBeMet(
            {},
            fmt::format("As one chain this system has {}, which is past the limit on states or transitions.",
                        statesInWords(states)),
            "Solve, predict or simulate it: those take its groups apart.");
    }
    const PlantChain made = explorer->take();
    Chain chain = made.chain;
    Labels labels{.conditions = systemLabels()->conditions};
    std::vector<int> sound(parts.size());
    const double standing = plant.crewsCost() + plant.stocksCost();
    for (int state = 0; state < chain.size(); ++state) {
        for (const int part : parts) {
            sound[part] = plant.parts[part].count - made.standing(state, part).down;
        }
        const bool works = plant.works.works(sound);
        chain.roles[state] = works ? Role::Operating : Role::Failed;
        chain.costRate[state] += standing + (works ? 0 : plant.downtimeCost);
        labels.states.push_back(nameOf(plant, made, state));
        labels.conditionOf.push_back(works ? 0 : 1);
    }
    chain.labels = std::make_shared<const Labels>(std::move(labels));
    return chain;
}

std::shared_ptr<const Labels> systemLabels() {
    static const auto labels = std::make_shared<const Labels>(Labels{{"Working", "Down"}, {"Working", "Down"}, {0, 1}});
    return labels;
}

} // namespace sojourn
