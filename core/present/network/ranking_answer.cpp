#include "core/present/network/ranking_answer.hpp"

#include "core/answer/text_output.hpp"
#include "core/answer/workbook.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/values/date_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace sojourn {
namespace {

constexpr const char* title = "Which assets first";

using Assets = std::span<const RankedAsset>;

std::size_t failedCount(const Ranking& ranking) {
    return std::count_if(ranking.assets.begin(), ranking.assets.end(),
                         [](const RankedAsset& ranked) { return ranked.failed; });
}

Cell covariateOf(const Histories& histories, const Covariate& covariate, std::size_t asset) {
    const double value = covariate.values[histories.first[asset + 1] - 1];
    return covariate.levels.empty() ? Cell::input(value) : Cell(covariate.levels[static_cast<std::size_t>(value)]);
}

Table tableOf(const Ranking& ranking, std::string name, Assets assets, bool outlooks, bool forPeople = true) {
    const Histories& histories = *ranking.histories;
    const std::string unit = plural(histories.unit);
    const bool dated = ranking.today.has_value();
    const bool unseen = std::any_of(assets.begin(), assets.end(),
                                    [](const RankedAsset& ranked) { return ranked.outlook.failedUnseen > 0; });
    Table table{std::move(name), {}, std::vector<std::vector<Cell>>(assets.size())};
    const auto add = [&](bool wanted, std::string header, const auto& cell) {
        if (wanted) {
            table.columns.push_back(std::move(header));
            for (std::size_t row = 0; row < assets.size(); ++row) {
                table.rows[row].push_back(cell(assets[row]));
            }
        }
    };
    using Row = const RankedAsset&;
    std::size_t rank = 0;
    add(outlooks, "Rank", [&](Row ranked) { return ranked.failed ? Cell() : Cell::whole(++rank); });
    add(true, "Asset", [&](Row ranked) { return Cell(histories.assets[ranked.asset]); });
    const std::optional<std::size_t> names = ranking.source && forPeople ? ranking.source->nameColumn() : std::nullopt;
    add(names.has_value(), "Name",
        [&](Row ranked) { return Cell(std::string(ranking.source->otherCell(ranked.asset, names.value_or(0)))); });
    add(true, "Grade", [&](Row ranked) { return Cell(histories.states[ranked.seen.state]); });
    table.assetColumn = outlooks ? 1 : 0;
    add(forPeople && !histories.measurement.empty(), "Measured",
        [&](Row ranked) { return Cell::input(histories.measurement[histories.first[ranked.asset + 1] - 1]); });
    add(outlooks, "Fails within " + formatTime(ranking.within, histories.unit),
        [](Row ranked) { return Cell::percent(ranked.outlook.chance); });
    add(outlooks && ranking.hasConsequences(), "Risk (chance times consequence)",
        [&](Row ranked) { return Cell(ranking.risk(ranked)); });
    add(outlooks, withUnit("Life left", unit), [](Row ranked) { return Cell(ranked.outlook.remainingLife); });
    add(outlooks && ranking.followsRules, "The plan says", [](Row ranked) { return Cell(ranked.action); });
    add(outlooks && dated, "Next inspection", [](Row ranked) { return Cell::date(dateOf(ranked.dueOn)); });
    add(outlooks && !dated, withUnit("Inspect in", unit), [](Row ranked) { return Cell::input(ranked.dueIn); });
    add(dated, "Last inspected", [](Row ranked) { return Cell::date(dateOf(ranked.seenOn)); });
    add(unseen, "Failed unseen", [](Row ranked) { return Cell::percent(ranked.outlook.failedUnseen); });
    add(histories.timesAreAges, withUnit("Age", unit),
        [&](Row ranked) { return Cell::input(roundToDigits(ageNow(ranking, ranked), 3)); });
    add(!histories.work.empty(), "Work since", [](Row ranked) { return Cell(ranked.workedOnSince ? "Yes" : ""); });
    for (const Covariate& covariate : histories.covariates) {
        add(true, covariate.name, [&](Row ranked) { return covariateOf(histories, covariate, ranked.asset); });
    }
    return table;
}

Plot concentrationPlot(Assets assets, double expected) {
    Plot plot{"Where the expected failures are",
              {.title = "Assets, from the top of the list", .whole = true, .low = 0},
              {.title = "Share of expected failures", .percent = true, .low = 0, .high = 1}};
    plot.wide = true;
    Series& series = plot.series.emplace_back();
    series.add(0, 0);
    const std::size_t stride = 1 + assets.size() / 300;
    double sum = 0;
    for (std::size_t count = 1; count <= assets.size(); ++count) {
        sum += assets[count - 1].outlook.chance;
        if (count % stride == 0 || count == assets.size()) {
            series.add(static_cast<double>(count), sum / expected);
        }
    }
    return plot;
}

Answer answerFor(const Study& study, std::size_t mostRows, const Progress& progress) {
    if (!hasInspections(study.written)) {
        return Answer::notApplicable(title, "Ranking assets needs records of their inspections.",
                                     {"Add records", "records"});
    }
    return rankingSummary(*study.ranking(progress), mostRows);
}

} // namespace

/// Half a second more keeps rounding from giving the day before.
std::string dateOf(double day) {
    return std::abs(day) < 2'900'000 ? isoDate(std::floor(day + 0.5 / 86'400)) : "";
}

double ageNow(const Ranking& ranking, const RankedAsset& ranked) {
    return ranking.histories->timesAreAges ? ranked.seen.age + ranked.seen.since : undefined;
}

Table wholeList(const Ranking& ranking) {
    Table table = tableOf(ranking, title, ranking.assets, true, false);
    for (std::size_t column = 0; ranking.source && column < ranking.source->otherColumns.size(); ++column) {
        table.columns.push_back(unusedName(ranking.source->otherColumns[column], table.columns));
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            table.rows[row].push_back(
                Cell::date(std::string(ranking.source->otherCell(ranking.assets[row].asset, column))));
        }
    }
    return table;
}

void saveRanking(const Ranking& ranking, const std::filesystem::path& path) {
    const Table table = wholeList(ranking);
    if (lowerAscii(pathText(path.extension())) == ".xlsx") {
        writeWorkbook(path, {&table, 1});
    } else {
        writeFile(path, [&](std::ostream& out) { writeDelimited(out, table); });
    }
}

Answer rankingSummary(const Ranking& ranking, std::size_t mostRows) {
    const Histories& histories = *ranking.histories;
    const Assets failed = Assets(ranking.assets).first(failedCount(ranking));
    const Assets serving = Assets(ranking.assets).subspan(failed.size());
    Answer answer{
        .title = title, .sentence = "Every asset in the records was last found failed.", .warnings = ranking.warnings};
    double expected = 0;
    std::size_t overdue = 0;
    for (const RankedAsset& ranked : serving) {
        expected += ranked.outlook.chance;
        overdue += ranked.dueIn < -1e-2 * ranking.interval ? 1 : 0;
    }
    const auto addTable = [&](std::string name, Assets assets, bool outlooks) {
        Table table = tableOf(ranking, std::move(name), assets.first(std::min(mostRows, assets.size())), outlooks);
        if (outlooks) {
            table.note = "The chance and the mean life left rest on the asset's whole history and recorded work, and "
                         "take it to be still in service now.";
        }
        if (assets.size() > mostRows) {
            table.addNote(fmt::format("These are the first {} of {}; the exported list has them all.", mostRows,
                                      formatWhole(static_cast<double>(assets.size()))));
        }
        answer.blocks.emplace_back(std::move(table));
    };
    if (!serving.empty()) {
        answer.sentence = fmt::format(
            "Of {} in service, about {} will fail within {}. First{} comes {}, with a chance of {}.",
            counted(serving.size(), "asset", "assets"), formatNumber(expected, 2),
            formatTime(ranking.within, histories.unit), ranking.byRisk ? " by risk" : "",
            inQuotes(histories.assets[serving.front().asset]), formatPercent(serving.front().outlook.chance, 2));
        addTable("In service", serving, true);
    }
    if (expected > 0) {
        answer.blocks.emplace_back(concentrationPlot(serving, expected));
    }
    if (!failed.empty()) {
        answer.notes.push_back(fmt::format("{} last found failed{}; see the last table.",
                                           counted(failed.size(), "asset was", "assets were"),
                                           histories.work.empty() ? "" : ", with no work recorded since"));
        addTable("Last found failed", failed, false);
    }
    answer.notes.push_back(fmt::format("The law is {}{}. {}, {} overdue.", inQuotes(lawTitle(ranking.law)),
                                       ranking.today ? ", and now is " + dateOf(*ranking.today) : "",
                                       ranking.followsRules
                                           ? "By the rules of the plan"
                                           : "With an inspection every " + formatTime(ranking.interval, histories.unit),
                                       overdue == 0 ? "none is" : counted(overdue, "is", "are")));
    if (ranking.memoryless && histories.covariates.empty()) {
        answer.notes.emplace_back(
            "Under this law, assets last seen in the same grade at the same time have the same chance.");
    }
    return answer;
}

Answer rankingAnswer(const Study& study, const Progress& progress) {
    return answerFor(study, std::numeric_limits<std::size_t>::max(), progress);
}

Answer rankingChapter(const Study& study, const Progress& progress) {
    return answerFor(study, 40, progress);
}

} // namespace sojourn
