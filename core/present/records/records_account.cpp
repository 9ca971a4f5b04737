#include "core/present/records/records_account.hpp"

#include "core/answer/state_tables.hpp"
#include "core/base/text.hpp"
#include "core/present/fit/curve_answer.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include "core/present/fit/machine_answer.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

ReadingNotes notesOf(const Observed& observed) {
    return std::visit(
        []<class Records>(const Records& records) -> ReadingNotes {
            if constexpr (std::is_same_v<Records, Histories>) {
                return {records.leftOut, records.warnings};
            } else {
                return records.notes;
            }
        },
        observed);
}

/// Calls `visit` with the asset and the position of the second inspection of each pair.
template <class Visit>
void forEachPair(const Histories& histories, const Visit& visit) {
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            visit(asset, i);
        }
    }
}

std::string sentenceOn(const Histories& histories) {
    double pairs = 0;
    double observed = 0;
    forEachPair(histories, [&](std::size_t, std::size_t i) {
        // The state when new is no inspection.
        if (histories.row[i - 1] != 0) {
            ++pairs;
            observed += histories.time[i] - histories.time[i - 1];
        }
    });
    const auto inspections =
        std::count_if(histories.row.begin(), histories.row.end(), [](long row) { return row != 0; });
    return fmt::format("{} of {}{}, on a scale of {} grades.{}",
                       counted(static_cast<std::size_t>(inspections), "inspection", "inspections"),
                       counted(histories.assets.size(), "asset", "assets"),
                       pairs > 0 ? ", on average " + formatTime(observed / pairs, histories.unit, 2) + " apart" : "",
                       histories.states.size(),
                       histories.repeats == 0
                           ? ""
                           : " " + counted(histories.repeats, "reading that the files repeat counts once.",
                                           "readings that the files repeat count once."));
}

std::string sentenceOn(const Lifetimes& lifetimes) {
    std::size_t all = 0;
    std::size_t failed = 0;
    for (const ObservedLife& life : lifetimes.lives) {
        all += static_cast<std::size_t>(life.count);
        failed += life.failed ? static_cast<std::size_t>(life.count) : 0;
    }
    return fmt::format("The lives of {}: {} failed and {} still running.", counted(all, "asset", "assets"),
                       formatWhole(static_cast<double>(failed)), counted(all - failed, "is", "are"));
}

std::string sentenceOn(const Measurements& measurements) {
    return fmt::format("{} of {}, with {} from {} to {}.", counted(measurements.points.size(), "reading", "readings"),
                       inQuotes(measurements.yName), inQuotes(measurements.xName),
                       formatNumber(measurements.points.front().x), formatNumber(measurements.points.back().x));
}

std::string sentenceOn(const StatusLog& log) {
    return fmt::format("{} for {}, in {}.", counted(log.entries.size(), "entry", "entries"),
                       counted(log.assets.size(), "asset", "assets"),
                       counted(log.statuses.size(), "status", "statuses"));
}

Table transitionsOf(const Histories& histories) {
    const std::size_t grades = histories.states.size();
    std::vector<std::size_t> counts(grades * grades);
    forEachPair(histories, [&](std::size_t, std::size_t i) {
        ++counts[static_cast<std::size_t>(histories.state[i - 1]) * grades +
                 static_cast<std::size_t>(histories.state[i])];
    });
    Table table{"From one inspection to the next", {"From"}, {}, "Counts below the diagonal are improvements."};
    for (std::size_t from = 0; from < grades; ++from) {
        table.columns.push_back("To " + histories.states[from]);
        table.rows.push_back({histories.states[from]});
        for (std::size_t to = 0; to < grades; ++to) {
            table.rows.back().push_back(Cell::whole(counts[from * grades + to]));
        }
    }
    return table;
}

/// Assets spread evenly through the file, of those that were inspected more than once.
Plot timelineOf(const Histories& histories) {
    constexpr std::size_t mostAssets = 8;
    constexpr std::size_t mostInspections = 200;
    std::vector<std::size_t> repeated;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        if (histories.first[asset + 1] > histories.first[asset] + 1) {
            repeated.push_back(asset);
        }
    }
    const bool byYear = !histories.timesAreAges && !histories.dayAtZero.empty();
    const std::size_t shown = std::min(repeated.size(), mostAssets);
    Plot plot{.title =
                  shown < repeated.size() ? "What was found on a sample of assets" : "What was found on each asset",
              .x = {withUnit(histories.timesAreAges ? "Age" : "Time", plural(histories.unit))},
              .wide = true};
    // An axis would write a year as 2,016, so years count from a round one.
    const double origin =
        byYear
            ? 10 * std::floor(yearOfDay(*std::min_element(histories.dayAtZero.begin(), histories.dayAtZero.end())) / 10)
            : 0;
    std::vector<Series> grades;
    for (const int colour : gradeColours(histories.states.size())) {
        grades.push_back({histories.states[grades.size()], Series::Style::Points, colour});
    }
    for (std::size_t row = 0; row < shown; ++row) {
        const std::size_t asset = repeated[row * repeated.size() / shown];
        plot.y.categories.push_back(histories.assets[asset]);
        Series line{.style = Series::Style::Thin, .colour = colour::faint, .inLegend = false};
        const std::size_t first = histories.first[asset];
        const std::size_t count = histories.first[asset + 1] - first;
        for (std::size_t i = first; i < first + count; i += count / mostInspections + 1) {
            const double day = byYear ? histories.dayAtZero[asset] +
                                            histories.time[i] * calendarOfDates.factor(histories.unit, TimeUnit::Day)
                                      : 0;
            Series& grade = grades[static_cast<std::size_t>(histories.state[i])];
            line.add(byYear ? yearOfDay(day) - origin : histories.time[i], static_cast<double>(row));
            grade.add(line.x.back(), line.y.back());
            grade.remarks.push_back(histories.row[i] == 0 ? "New" : "Row " + histories.rowNames.name(histories.row[i]));
        }
        plot.series.push_back(std::move(line));
    }
    if (byYear) {
        plot.x = {.title = fmt::format("Years since {:.0f}", origin), .whole = true};
    }
    plot.series.insert(plot.series.end(), grades.begin(), grades.end());
    return plot;
}

Plot pictureOf(const Measurements& measurements) {
    return {.title = "The readings",
            .x = {measurements.xName},
            .y = {measurements.yName},
            .series = {dotsOf(measurements.points, "Measured", 0)},
            .wide = true};
}

/// The first cells of the row with this number, or the one cell that is meant.
std::string contentOf(const RecordTable& table, const LeftOut& leftOut, std::size_t row) {
    constexpr std::size_t longest = 70;
    const Sheet& sheet = table.sheet();
    if (const auto column = static_cast<std::size_t>(leftOut.column); column < table.names().size()) {
        return fmt::format("{}: {}", table.names()[column], inQuotes(sheet.text(row, column)));
    }
    std::string text;
    for (std::size_t column = 0; column < sheet.width(row); ++column) {
        const std::string_view cell = sheet.text(row, column);
        if (text.size() + cell.size() > longest) {
            return text + " …";
        }
        text += cell.empty() ? "" : (text.empty() ? "" : " · ") + tidied(cell);
    }
    return text;
}

Table leftOutOf(const RecordTable& table, std::vector<LeftOut> leftOut, std::size_t mostRows) {
    std::stable_sort(leftOut.begin(), leftOut.end(), [](const LeftOut& a, const LeftOut& b) { return a.row < b.row; });
    Table listing{"Left out", {"Row", "Reason", "What it holds"}};
    if (leftOut.size() > mostRows) {
        listing.note = fmt::format("These are the first {} of {}.", formatWhole(static_cast<double>(mostRows)),
                                   formatWhole(static_cast<double>(leftOut.size())));
        leftOut.resize(mostRows);
    }
    std::size_t row = 0;
    for (const LeftOut& one : leftOut) {
        while (row + 1 < table.sheet().rowCount() && table.sheet().rowNumber(row) < one.row) {
            ++row;
        }
        const RowNames& names = table.sheet().origin.rows;
        listing.rows.push_back({names.files.empty() ? Cell::whole(one.row) : Cell(names.name(one.row)),
                                capitalised(describe(one.reason)), contentOf(table, one, row)});
    }
    return listing;
}

} // namespace

Answer recordsSummary(const Observed& observed) {
    return {.title = "Records",
            .sentence = std::visit([](const auto& records) { return sentenceOn(records); }, observed),
            .warnings = notesOf(observed).warnings};
}

Answer recordsAccount(const RecordTable& table, const Observed& observed, const LawOptions& options,
                      std::size_t mostRows) {
    Answer answer = recordsSummary(observed);
    std::vector<LeftOut> leftOut = notesOf(observed).leftOut;
    if (const auto* histories = std::get_if<Histories>(&observed)) {
        const std::size_t unread = leftOut.size();
        forEachPair(*histories, [&](std::size_t, std::size_t i) {
            if (options.allow.empty() && !options.repairs && !options.misreads() &&
                (histories->afterWork.empty() || !histories->afterWork[i]) &&
                histories->state[i] < histories->state[i - 1]) {
                leftOut.push_back({histories->row[i], LeftOut::Reason::Improvement});
            }
        });
        answer.notes.push_back(fmt::format(
            "They make {} of consecutive inspections{}.",
            counted(histories->time.size() - histories->assets.size(), "pair", "pairs"),
            leftOut.size() == unread ? ""
                                     : fmt::format(", of which the fit leaves out {} in which the grade improves",
                                                   formatWhole(static_cast<double>(leftOut.size() - unread)))));
        answer.blocks = {timelineOf(*histories), transitionsOf(*histories)};
    }
    if (const auto* measurements = std::get_if<Measurements>(&observed)) {
        answer.blocks = {pictureOf(*measurements)};
    }
    if (leftOut.empty()) {
        answer.notes.emplace_back("No row was left out.");
    } else {
        answer.blocks.emplace_back(leftOutOf(table, std::move(leftOut), mostRows));
    }
    return answer;
}

Answer recordsAccount(const RecordTable& table, const WorkOrders& orders, std::size_t mostRows) {
    Answer answer{.title = "Records", .sentence = sentenceOn(orders), .warnings = orders.notes.warnings};
    if (orders.notes.leftOut.empty()) {
        answer.notes.emplace_back("No row was left out.");
    } else {
        answer.blocks.emplace_back(leftOutOf(table, orders.notes.leftOut, mostRows));
    }
    return answer;
}

} // namespace sojourn
