#include "core/records/guess/machine_guess.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/guess/panel_guess.hpp"
#include "core/records/histories/lifetimes.hpp"
#include "core/records/histories/work_orders.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"
#include <algorithm>

namespace sojourn {

namespace {

template <class Test>
std::string firstOf(const std::vector<ColumnProfile>& columns, const Test& test) {
    const auto found = std::ranges::find_if(columns, test);
    return found == columns.end() ? "" : found->name;
}

/// Whether most rows of this kind speak of an overhaul in some other cell, as a description may.
bool describedAsOverhaul(const RecordTable& table, std::size_t column, const std::string& kind) {
    constexpr int mostRows = 200;
    int rows = 0;
    int overhauls = 0;
    for (const std::size_t row : table.rows()) {
        if (rows < mostRows && table.sheet().text(row, column) == kind) {
            ++rows;
            overhauls +=
                std::ranges::any_of(table.usedColumns(),
                                    [&](std::size_t other) { return namesOverhaul(table.sheet().text(row, other)); })
                    ? 1
                    : 0;
        }
    }
    return 10 * overhauls > 8 * rows;
}

} // namespace

void guessWorkOrders(const RecordTable& table, RecordChoices& choices) {
    const std::vector<ColumnProfile> columns = profileColumns(table);
    const auto choose = [&](std::string& choice, const auto& test) {
        choice = choice.empty() ? firstOf(columns, test) : choice;
    };
    const auto kindsIn = [&](const std::string& name) {
        const std::size_t column = table.column(name);
        return gradesFound(table, {&column, 1});
    };
    if (choices.time.empty()) {
        choose(choices.time, [](const ColumnProfile& c) { return c.dated() && !c.says(headerWords::built); });
        choices.unit = TimeUnit::Day;
        choose(choices.time, [](const ColumnProfile& c) {
            return c.numeric() && (unitOfLifeIn(c.name) || c.says("age time")) && !c.says("downtime");
        });
        choices.unit = unitOfLifeIn(choices.time).value_or(choices.unit);
    }
    choose(choices.id, [](const ColumnProfile& c) {
        return c.repeats() && c.says("equipment machine asset tag unit pump vehicle location");
    });
    choose(choices.state, [&](const ColumnProfile& c) {
        return c.different < 15 && c.says("type kind class category") &&
               std::ranges::any_of(kindsIn(c.name), namesFailure);
    });
    choose(choices.id,
           [&](const ColumnProfile& c) { return c.repeats() && c.name != choices.state && c.says(headerWords::id); });
    choose(choices.machine.cost, [](const ColumnProfile& c) { return c.numeric() && c.says("cost costs"); });
    choose(choices.machine.downtime,
           [](const ColumnProfile& c) { return c.numeric() && c.says("downtime down outage"); });
    if (!choices.state.empty() && choices.machine.failures.empty()) {
        choices.machine.overhauls.clear();
        for (const std::string& kind : kindsIn(choices.state)) {
            if (namesFailure(kind)) {
                choices.machine.failures.push_back(kind);
            } else if (describedAsOverhaul(table, table.column(choices.state), kind)) {
                choices.machine.overhauls.push_back(kind);
            }
        }
    }
}

std::optional<RecordChoices> livesInTwoColumns(const RecordTable& table) {
    constexpr std::size_t mostColumns = 12;
    const std::vector<ColumnProfile> columns = profileColumns(table);
    if (columns.size() > mostColumns ||
        !firstOf(columns, [](const ColumnProfile& c) { return c.says("grade condition rating"); }).empty()) {
        return std::nullopt;
    }
    const auto timeSaying = [&](std::string_view words) {
        return firstOf(columns, [&](const ColumnProfile& c) {
            return (c.dated() || (c.numeric() && c.different > 2)) && c.says(words);
        });
    };
    RecordChoices choices{.time = timeSaying("failed failure removed retired replaced found end")};
    choices.machine.start = timeSaying("installed installation set built commissioned fitted began start");
    choices.machine.after = timeSaying("good working after");
    if (choices.time.empty() || choices.time == choices.machine.start || choices.time == choices.machine.after ||
        (choices.machine.start.empty() && choices.machine.after.empty())) {
        return std::nullopt;
    }
    choices.unit = unitOfLifeIn(choices.time).value_or(TimeUnit::Year);
    return choices;
}

} // namespace sojourn
