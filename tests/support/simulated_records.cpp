#include "tests/support/simulated_records.hpp"

#include "core/base/random.hpp"
#include "core/project/settings/records/records_settings.hpp"

#include <cmath>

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

} // namespace sojourn::test
