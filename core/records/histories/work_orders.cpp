#include "core/records/histories/work_orders.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/asset_column.hpp"
#include "core/records/histories/row_reader.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/grades.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/time_of_day.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numeric>
#include <utility>

namespace sojourn {

namespace {

/// At one moment, a failure comes before the overhaul that it led to.
enum class Work { Failure, Overhaul, Other };

struct Order {
    int machine = 0;
    double time = 0;
    Work work = Work::Failure;
    double cost = undefined;
    double downtime = undefined;
    std::size_t row = 0;
};

/// An optional column of costs or hours.
class Amounts {
public:
    Amounts(const RecordTable& table, const std::string& name, const std::string& option, RowReader& reader)
        : table_(table), missing_(reader.noTime) {
        if (!name.empty()) {
            column_ = table.column(name, option);
            reader.warn(numbers_.emplace(table, column_).warnings());
        }
    }

    [[nodiscard]] double at(std::size_t row) const {
        if (!numbers_ || missing_(table_.sheet().text(row, column_))) {
            return undefined;
        }
        const std::optional<double> hours = writtenHours(table_.sheet().text(row, column_));
        return hours ? *hours : numbers_->at(row, column_);
    }

private:
    const RecordTable& table_;
    const MissingValues& missing_;
    std::size_t column_ = 0;
    std::optional<NumberReader> numbers_;
};

/// The column of kinds, if any, once the kinds that were named are known to be in it.
std::optional<std::size_t> kindColumn(const RecordTable& table, const RecordChoices& choices, RowReader& reader) {
    const MachineChoices& own = choices.machine;
    if (choices.state.empty()) {
        if (!own.failures.empty() || !own.overhauls.empty()) {
            throw Error(Place::option("--kind"), "Kinds of work are named, but not their column.",
                        "Choose the column that holds them.");
        }
        for (const ColumnProfile& column : profileColumns(table)) {
            if (column.says("type kind class category") && column.different > 1 && column.different < 20) {
                reader.warn({fmt::format("Every row was read as a failure, but the column {} may tell failures from "
                                         "planned work. If so, choose it{}.",
                                         inQuotes(column.name), optionHint("--kind"))});
            }
        }
        return std::nullopt;
    }
    const std::size_t column = table.column(choices.state, "--kind");
    const std::vector<std::string> found = gradesFound(table, {&column, 1});
    const std::string remedy = fmt::format("Choose among {}.", listedInQuotes(found, "and", 12));
    if (own.failures.empty()) {
        throw Error(Place::option("--failure"), "It is not said which kinds of work are failures.", remedy);
    }
    for (const auto& [option, kinds] : {std::pair{"--failure", own.failures}, {"--overhaul", own.overhauls}}) {
        for (const std::string& kind : kinds) {
            if (!findName(found, kind)) {
                throw Error(Place::option(option),
                            fmt::format("No row has {} in {}.", inQuotes(kind), inQuotes(choices.state)), remedy);
            }
        }
    }
    for (const std::string& kind : found) {
        if ((namesFailure(kind) || namesOverhaul(kind)) && !findName(own.failures, kind) &&
            !findName(own.overhauls, kind)) {
            reader.warn(
                {fmt::format("Work of the kind {} was taken to leave a machine as it was. If it is {}, say so{}.",
                             inQuotes(kind), namesFailure(kind) ? "a failure" : "an overhaul",
                             optionHint(namesFailure(kind) ? "--failure" : "--overhaul"))});
        }
    }
    return column;
}

/// When the machines were new.
double beginning(const std::vector<Order>& orders, const RecordChoices& choices, RowReader& reader) {
    const bool dated = reader.times.holdsDates();
    if (!choices.machine.from.empty()) {
        return typedMoment(choices.machine.from, dated, "--from");
    }
    if (orders.empty()) {
        return 0;
    }
    const auto [first, last] = std::ranges::minmax_element(orders, {}, &Order::time);
    if (!dated) {
        if (choices.unit == TimeUnit::Year && isCalendarYear(first->time)) {
            throw Error(Place::cell(0, choices.time), "This column holds calendar years, which are no ages.",
                        fmt::format("Say when the machines were new{}, or choose the unit of these ages.",
                                    optionHint("--from")));
        }
        return 0;
    }
    // Records that begin at some unknown moment do so, on average, one gap before their first row.
    const double from =
        std::floor(first->time - std::max(1.0, (last->time - first->time) / static_cast<double>(orders.size())));
    reader.warn(
        {fmt::format("The machines were taken as new on {}, just before the first row. If they were older, or came "
                     "later, wear-out is misjudged: say when they were new{}.",
                     isoDate(from), optionHint("--from"))});
    return from;
}

/// Adds one machine's orders, whose times are ages in the unit. Returns how many failures had to be moved.
std::size_t addMachine(WorkOrders& all, std::span<const Order> orders, double until, double tick) {
    WorkOrders::Machine& machine = all.machines.back();
    std::size_t moved = 0;
    double start = 0;
    all.spells.push_back({all.machines.size() - 1});
    for (const Order& order : orders) {
        WorkOrders::Spell& spell = all.spells.back();
        const double before = spell.failures.empty() ? 0 : spell.failures.back();
        spell.length = std::max(spell.length, order.time - start);
        if (order.work == Work::Failure) {
            moved += spell.length > before ? 0 : 1;
            spell.failures.push_back(spell.length = spell.length > before ? spell.length : before + tick);
            ++machine.failures;
            machine.cost += std::isnan(order.cost) ? 0 : order.cost;
            machine.downtime += std::isnan(order.downtime) ? 0 : order.downtime;
            machine.timedRepairs += std::isnan(order.downtime) ? 0 : 1;
        } else if (order.work == Work::Overhaul) {
            start = order.time;
            ++machine.overhauls;
            all.spells.push_back({all.machines.size() - 1});
        }
    }
    machine.watched = std::max(until, orders.back().time);
    all.spells.back().length = std::max(all.spells.back().length, machine.watched - start);
    return moved;
}

/// Half the shortest time between two rows of a machine, which is about as fine as the records can tell.
double tickOf(const std::vector<Order>& orders) {
    double least = infinity;
    for (std::size_t i = 0; i < orders.size(); ++i) {
        const double gap =
            orders[i].time - (i > 0 && orders[i].machine == orders[i - 1].machine ? orders[i - 1].time : 0);
        least = gap > 0 ? std::min(least, gap) : least;
    }
    return std::isfinite(least) ? least / 2 : 1;
}

double meanCostOfOverhauls(const std::vector<Order>& orders) {
    double sum = 0;
    double count = 0;
    for (const Order& order : orders) {
        if (order.work == Work::Overhaul && !std::isnan(order.cost)) {
            sum += order.cost;
            ++count;
        }
    }
    return count > 0 ? sum / count : undefined;
}

std::vector<Order> ordersIn(const RecordTable& table, const RecordChoices& choices, const AssetColumn& assets,
                            RowReader& reader) {
    const std::optional<std::size_t> kinds = kindColumn(table, choices, reader);
    const Amounts costs(table, choices.machine.cost, "--cost", reader);
    const Amounts downtimes(table, choices.machine.downtime, "--downtime", reader);
    std::vector<Order> orders;
    reader.forEachRow([&](std::size_t row) {
        if (reader.keep(row, assets.ofRow[row] >= 0, LeftOut::Reason::NoAsset) && reader.timed(row)) {
            const auto is = [&](const std::vector<std::string>& names) {
                return kinds && findName(names, table.sheet().text(row, *kinds));
            };
            orders.push_back({assets.ofRow[row], reader.times.at(row, reader.timeColumn),
                              !kinds || is(choices.machine.failures) ? Work::Failure
                              : is(choices.machine.overhauls)        ? Work::Overhaul
                                                                     : Work::Other,
                              costs.at(row), downtimes.at(row), row});
        }
    });
    return orders;
}

} // namespace

std::size_t WorkOrders::failures() const {
    return std::accumulate(machines.begin(), machines.end(), std::size_t{0},
                           [](std::size_t sum, const Machine& one) { return sum + one.failures; });
}

bool namesFailure(std::string_view kind) {
    return headerSays(kind, "cm em corrective breakdown emergency failure failed fault repair unplanned");
}

bool namesOverhaul(std::string_view kind) {
    return headerSays(kind, "oh overhaul overhauled rebuild rebuilt renewal");
}

WorkOrders readWorkOrders(const RecordTable& table, const RecordChoices& choices) {
    RowReader reader(table, choices, "--time");
    const AssetColumn assets = choices.id.empty()
                                   ? AssetColumn{{"The machine"}, std::vector<int>(table.sheet().rowCount())}
                                   : readAssets(table, choices);
    reader.warn(assets.warnings);
    for (const DataFinding& finding : assets.findings) {
        reader.warn({finding.text});
    }
    std::vector<Order> orders = ordersIn(table, choices, assets, reader);
    const bool dated = reader.times.holdsDates();
    const double factor = dated ? calendarOfDates.factor(TimeUnit::Day, choices.unit) : 1;
    const double from = beginning(orders, choices, reader);
    const double until = choices.until.empty() ? undefined : typedMoment(choices.until, dated, "--until");
    if (until <= from) {
        throw Error(Place::option("--until"), "The records end before the machines were new.", "Give a later time.");
    }
    std::erase_if(orders, [&](const Order& order) {
        const bool late = dated ? order.time >= std::floor(until) + 1 : order.time > until;
        return !reader.keep(order.row, order.time >= from && !late, LeftOut::Reason::NotObserved);
    });
    for (Order& order : orders) {
        order.time = (order.time - from) * factor;
    }
    std::ranges::sort(orders, {}, [](const Order& order) { return std::tuple(order.machine, order.time, order.work); });

    WorkOrders all{.unit = choices.unit,
                   .costName = choices.machine.cost,
                   .downtimeName = choices.machine.downtime,
                   .overhaulCost = meanCostOfOverhauls(orders)};
    const double tick = std::min(tickOf(orders), dated ? factor / 2 : infinity);
    std::size_t moved = 0;
    for (auto first = orders.begin(); first != orders.end();) {
        const auto end =
            std::find_if(first, orders.end(), [&](const Order& order) { return order.machine != first->machine; });
        all.machines.push_back({assets.names[first->machine]});
        moved += addMachine(all, {first, end}, std::isnan(until) ? 0 : (until - from) * factor, tick);
        first = end;
    }
    if (moved > 0) {
        reader.warn(
            {fmt::format("{} at the same time as the one before, or at age 0, and {} moved {} later. If one failure "
                         "has several work orders, keep only one: repeats make repairs look poor.",
                         counted(moved, "failure is", "failures are"), moved == 1 ? "was" : "were",
                         formatNaturalTime(tick, choices.unit, calendarOfDates))});
    }
    all.notes = reader.finish(orders.size());
    return all;
}

} // namespace sojourn
