#include "tests/support/simulated_records.hpp"

#include "core/base/random.hpp"
#include "core/project/settings/records/records_settings.hpp"

#include <cmath>

#include "core/base/numbers.hpp"
#include <fmt/core.h>

namespace sojourn::test {

WearLaw wearAlong(Law law, int states, std::vector<double> a, std::vector<double> b) {
    a.resize(states - 1, a.back());
    b.resize(states - 1, b.back());
    WearLaw wear{.law = law, .states = states, .b = b};
    for (int state = 1; state < states; ++state) {
        wear.moves.push_back({state - 1, state});
        wear.logA.push_back(std::log(a[state - 1]));
    }
    return wear;
}

Histories recordsOf(int states, const std::vector<std::vector<std::pair<double, int>>>& assets) {
    Histories histories;
    for (int state = 1; state <= states; ++state) {
        histories.states.push_back(std::to_string(state));
    }
    for (const auto& inspections : assets) {
        histories.assets.push_back("A" + std::to_string(histories.assets.size()));
        for (const auto& [time, grade] : inspections) {
            histories.time.push_back(time);
            histories.state.push_back(grade - 1);
            histories.row.push_back(static_cast<long>(histories.time.size()) + 1);
        }
        histories.first.push_back(histories.time.size());
    }
    return histories;
}

Histories scheduleOf(int assets, int inspections, int states, std::uint64_t seed) {
    std::vector<std::vector<std::pair<double, int>>> lists(assets, {{0.0, 1}});
    Random random(seed, 1'000'000'007);
    for (auto& list : lists) {
        while (static_cast<int>(list.size()) < inspections) {
            list.emplace_back(list.back().first + 4 + 8 * random.uniform(), 1);
        }
    }
    return recordsOf(states, lists);
}

Histories recordsFrom(const WearLaw& wear, int assets, std::uint64_t seed, const std::vector<std::string>& exact) {
    return simulateRecords(
        scheduleOf(assets, 6, wear.states, seed), [&](std::span<const double>) { return wear; }, exact, seed);
}

Project keeping(const Histories& histories) {
    std::string text = "Id,Age,Grade\n";
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset]; i < histories.first[asset + 1]; ++i) {
            text += fmt::format("{},{},{}\n", asset, histories.time[i], histories.state[i] + 1);
        }
    }
    RecordsSettings records{.choices = {.id = "Id", .time = "Age", .state = "Grade", .states = histories.states}};
    records.setContent(text);
    Project project;
    project.sections.set(records);
    return project;
}

namespace {

/// One asset's true grade as it ages.
struct TrueAsset {
    const World& world;
    Random& random;
    int grade = 0;
    double since = 0;
    double next = 0;
    double renewal = infinity;

    void enter(int to, double age) {
        const bool working = to < std::ssize(world.meanStays);
        grade = to;
        since = age;
        next = working ? age + world.meanStays[to] / std::tgamma(1 + 1 / world.shape) *
                                   std::pow(-std::log(random.uniform()), 1 / world.shape)
                       : infinity;
        renewal = to >= 2 && world.renewals > 0 ? age - std::log(random.uniform()) / world.renewals : infinity;
    }
    void reach(double age) {
        while (std::min(next, renewal) < age) {
            enter(next < renewal ? grade + 1 : 0, std::min(next, renewal));
        }
    }
};

} // namespace

Histories recordsIn(const World& world, int assets, std::uint64_t seed) {
    const int failed = static_cast<int>(world.meanStays.size());
    Histories histories{.timesAreAges = world.withAges};
    for (int grade = 0; grade <= failed; ++grade) {
        histories.states.push_back(std::to_string(grade + 1));
    }
    const auto add = [&](double time, int state, long row) {
        histories.time.push_back(time);
        histories.state.push_back(state);
        histories.row.push_back(row);
    };
    for (int asset = 0; asset < assets; ++asset) {
        Random random(seed, asset);
        TrueAsset truth{world, random};
        truth.enter(0, 0);
        const double first = 0.5 + world.oldest * random.uniform();
        if (world.withAges) {
            add(0, 0, 0);
        }
        double age = first;
        for (int i = 0; i < world.inspections && (truth.grade < failed || world.renewals > 0); ++i) {
            truth.reach(age);
            const double draw = random.uniform();
            const int read = truth.grade + (draw < world.misread ? -1 : draw < 2 * world.misread ? 1 : 0);
            const double when =
                world.datedFailures && truth.grade == failed && (i > 0 || world.withAges) ? truth.since : age;
            add(when - (world.withAges ? 0 : first),
                truth.grade < failed && read >= 0 && read < failed ? read : truth.grade,
                std::ssize(histories.time) + 2);
            age += world.gap * (0.9 + 0.2 * random.uniform());
        }
        histories.assets.push_back("A" + std::to_string(asset + 1));
        histories.first.push_back(histories.time.size());
    }
    return histories;
}

std::string csvOf(const Histories& histories) {
    std::string text = "Id,Age,Grade\n";
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset]; i < histories.first[asset + 1]; ++i) {
            text += histories.isAdded(i) ? ""
                                         : histories.assets[asset] + "," + formatExact(histories.time[i]) + "," +
                                               histories.states[histories.state[i]] + "\n";
        }
    }
    return text;
}

} // namespace sojourn::test
