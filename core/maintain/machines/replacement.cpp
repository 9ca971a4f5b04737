#include "core/maintain/machines/replacement.hpp"

#include "core/base/error.hpp"
#include "core/maintain/machines/repeated_failures.hpp"
#include "core/numerics/roots.hpp"
#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/minima.hpp>
#include <cmath>

namespace sojourn {

namespace {

Range middleNineTenths(std::vector<double> values) {
    std::ranges::sort(values);
    return {values[values.size() / 20], values[values.size() - 1 - values.size() / 20]};
}

Replacement::Doubt doubtOf(const Replacement& best) {
    const std::vector<Cycle>& draws = best.cycles->draws;
    std::vector<double> ages;
    std::vector<double> costs;
    std::array<int, 3> wins{};
    for (const Cycle& draw : draws) {
        ages.push_back(draw.bestAge(best.costs));
        costs.push_back(draw.cost(best.age, best.costs));
        wins[0] += ages.back() < infinity ? 1 : 0;
        wins[1] += costs.back() < draw.cost(infinity, best.costs) ? 1 : 0;
        wins[2] += best.presentAge && costs.back() < draw.cost(*best.presentAge, best.costs) ? 1 : 0;
    }
    const auto count = static_cast<double>(draws.size());
    return {middleNineTenths(ages), middleNineTenths(costs), wins[0] / count, wins[1] / count,
            best.presentAge ? wins[2] / count : undefined};
}

} // namespace

Cycle::Cycle(const MachineLife& machine, double discount, bool rough) {
    machine.kept ? tabulateRepairs(machine, discount, rough) : tabulateLife(machine.life, discount, rough);
}

void Cycle::tabulateLife(const LifeDistribution& life, double discount, bool rough) {
    const int count = rough ? 120 : 1500;
    const double last = std::clamp(life.quantile(1 - 1e-12), 1e-200, 1e200);
    const double first = std::clamp(life.quantile(rough ? 1e-6 : 1e-9), 1e-60 * last, 0.5 * last);
    const auto lasts = [&](double age) { return life.survival(age) * std::exp(-discount * age); };
    Node node;
    for (int i = 0; i <= count; ++i) {
        const double age = first * std::pow(last / first, static_cast<double>(i) / count);
        node.length += boost::math::quadrature::gauss<double, 7>::integrate(lasts, node.age, age);
        nodes_.push_back(node = {age, node.length, 1 - lasts(age) - discount * node.length, lasts(age)});
    }
    failureRate_ = discount > 0 ? node.failures / node.length : 1 / life.mean();
    leastSaving_ = rough ? 1e-5 : leastSaving_;
}

void Cycle::tabulateRepairs(const MachineLife& machine, double discount, bool rough) {
    const RepeatedFailures expected = repeatedFailures(machine, rough);
    const auto lengthTo = [&](double age) { return discount > 0 ? -std::expm1(-discount * age) / discount : age; };
    Node node;
    double rate = 0;
    for (std::size_t i = 0; i < expected.ages.size(); ++i) {
        const double age = expected.ages[i];
        rate = (expected.counts[i] - (i > 0 ? expected.counts[i - 1] : 0)) / (age - node.age);
        nodes_.push_back(node = {age, lengthTo(age), node.failures + rate * (lengthTo(age) - node.length),
                                 std::exp(-discount * age)});
    }
    failureRate_ = discount > 0 ? discount * node.failures + rate * node.planned : expected.finalRate;
    // Without wear-out, an overhaul buys nothing.
    leastSaving_ =
        machine.life.parameters[1].estimate <= 1 ? infinity : (machine.ofWholeAge ? 3e-3 : 3e-4) * (rough ? 3 : 1);
}

double Cycle::cost(double age, const ReplacementCosts& costs) const {
    if (age > nodes_.back().age) {
        return costs.failure * failureRate_;
    }
    if (age < nodes_.front().age) {
        return nodes_.front().cost(costs) * nodes_.front().age / age;
    }
    // A cubic through the four nearest nodes, in the logarithm of age.
    const auto next = std::ranges::lower_bound(nodes_, age, {}, &Node::age) - nodes_.begin();
    const auto around = std::span(nodes_).subspan(std::clamp<std::ptrdiff_t>(next - 2, 0, std::ssize(nodes_) - 4), 4);
    std::array<double, 4> offsets{};
    std::ranges::transform(around, offsets.begin(), [&](const Node& node) { return std::log(node.age / age); });
    double sum = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        double term = around[i].cost(costs);
        for (std::size_t other = 0; other < 4; ++other) {
            term *= other == i ? 1 : offsets.at(other) / (offsets.at(other) - offsets.at(i));
        }
        sum += term;
    }
    return sum;
}

double Cycle::bestAge(const ReplacementCosts& costs) const {
    const auto least = std::ranges::min_element(nodes_, {}, [&](const Node& node) { return node.cost(costs); });
    if (!(least->cost(costs) < (1 - leastSaving_) * cost(infinity, costs))) {
        return infinity;
    }
    const auto costAt = [&](double share) { return cost(share * least->age, costs); };
    const double low = least == nodes_.begin() ? 1 : least[-1].age / least->age;
    const double high = least + 1 == nodes_.end() ? 1 : least[1].age / least->age;
    return least->age * boost::math::tools::brent_find_minima(costAt, low, high, 24).first;
}

Range Cycle::near(double share, const ReplacementCosts& costs) const {
    const double best = bestAge(costs);
    const double most = (1 + share) * cost(best, costs);
    const auto within = [&](double age) { return cost(age, costs) <= most; };
    const auto outside = [&](const Node& node) { return node.cost(costs) > most; };
    const auto next = std::ranges::lower_bound(nodes_, best, {}, &Node::age);
    const auto below = std::find_if(std::make_reverse_iterator(next), nodes_.rend(), outside);
    const auto above = std::find_if(next, nodes_.end(), outside);
    return {below == nodes_.rend() ? 0
            : below.base() == nodes_.end()
                ? infinity
                : findBoundary(within, {std::min(best, below.base()->age), below->age}).inside,
            above == nodes_.end() ? infinity : findBoundary(within, {best, above->age}).inside};
}

MachineCycles::MachineCycles(std::shared_ptr<const Machine> of, double rate, const Progress& progress)
    : machine(std::move(of)), discount(rate), own(machine->life, rate, false) {
    for (const MachineLife& draw : machine->draws) {
        progress.report(static_cast<double>(draws.size()) / static_cast<double>(machine->draws.size()));
        draws.emplace_back(draw, rate, true);
    }
    for (const Machine::Rival& rival : machine->rivals) {
        progress.check();
        rivals.emplace_back(rival.life, rate, false);
    }
}

Replacement bestReplacement(std::shared_ptr<const MachineCycles> cycles, const ReplacementCosts& costs,
                            std::optional<double> presentAge) {
    for (const auto& [value, option, what] : {std::tuple{costs.planned, "--planned", "The cost of planned work"},
                                              {costs.failure, "--failure", "The cost of a failure"},
                                              {presentAge.value_or(1), "--present", "The present interval"}}) {
        if (!(value > 0)) {
            throw Error(Place::option(option), std::string(what) + " is not above 0.", "Give a larger one.");
        }
    }
    const Cycle& own = cycles->own;
    const double age = own.bestAge(costs);
    Replacement best{std::move(cycles),
                     costs,
                     age,
                     own.cost(age, costs),
                     own.cost(infinity, costs),
                     own.near(0.01, costs),
                     presentAge,
                     presentAge ? own.cost(*presentAge, costs) : undefined};
    if (!best.cycles->draws.empty()) {
        best.doubt = doubtOf(best);
    }
    return best;
}

} // namespace sojourn
