#include "core/present/network/programme_list.hpp"

#include "core/answer/text_output.hpp"
#include "core/answer/wording.hpp"
#include "core/answer/workbook.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/numerics/confidence.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

const Histories& historiesIn(const Programme& programme) {
    return *programme.costs->assets().histories;
}

const std::string& nameOf(const Programme& programme, const Programme::Job& job) {
    return programme.costs->prices().treatments[job.what.treatment].name;
}

std::string reasonFor(const Programme& programme, const Programme::Job& job) {
    const double value = job.cost * std::pow(1 + programme.costs->prices().interest, -job.what.year);
    std::string reason = fmt::format("{}{} likely in {}", job.decided ? "Decided. " : "",
                                     job.chance > 0.99 && job.chance < 1 ? "Over 99 %" : formatPercent(job.chance, 2),
                                     gradeInWords(historiesIn(programme).states[job.grade]));
    if (job.chanceItApplies < 0.5) {
        reason += fmt::format(", and only {} in a grade that this helps", formatPercent(job.chanceItApplies, 2));
    }
    return reason + (value > 0 ? fmt::format("; returns {} times its cost",
                                             formatNumber(1 + job.benefit / value, job.benefit < 0.1 * value ? 3 : 2))
                               : "");
}

/// Money to the unit, unless the amounts are small.
Cell money(double amount) {
    return std::abs(amount) >= 1000 ? Cell::whole(amount) : Cell(amount);
}

/// RFC 7946. A job on an asset without a position has no geometry.
void writeGeoJson(std::ostream& out, const Programme& programme, const Table& list) {
    const Register& assets = programme.costs->assets();
    JsonWriter json(out);
    std::size_t row = 0;
    const auto writeFeature = [&](const Programme::Job& job) {
        const auto writePoint = [&] {
            json.member("type", "Point");
            json.member("coordinates", std::vector{assets.longitude[job.asset], assets.latitude[job.asset]});
        };
        json.member("type", "Feature");
        std::isnan(assets.longitude[job.asset] + assets.latitude[job.asset]) ? json.key("geometry").null()
                                                                             : json.key("geometry").object(writePoint);
        json.key("properties").object([&] {
            for (std::size_t column = 0; column < list.columns.size(); ++column) {
                const Cell& cell = list.at(row, column);
                cell.number() ? json.member(list.columns[column], cell.number())
                              : json.member(list.columns[column], cell.text());
            }
        });
        ++row;
    };
    json.object(
        [&] {
            json.member("type", "FeatureCollection");
            json.objects("features", programme.jobs, writeFeature);
        },
        JsonWriter::Layout::Lines);
}

} // namespace

int yearLabel(const Programme& programme, int year) {
    const std::optional<double> day = programme.costs->today().day;
    return year + (day ? static_cast<int>(std::lround(yearOfDay(*day))) : 1);
}

Table jobsTable(const Programme& programme, const std::string& currency, std::size_t mostJobs) {
    const Register& assets = programme.costs->assets();
    const std::optional<std::size_t> names = assets.nameColumn();
    Table table{"The work list",
                {"Year", "Asset", "Work", withUnit("Cost", currency), "Net saving", "Wait costs", "Why"}};
    table.assetColumn = 1;
    table.columns.insert(table.columns.begin() + 2, names ? 1 : 0, "Name");
    for (const Programme::Job& job : std::span(programme.jobs).first(std::min(mostJobs, programme.jobs.size()))) {
        std::vector<Cell>& row = table.rows.emplace_back(
            std::vector<Cell>{fmt::format("{}", yearLabel(programme, job.what.year)),
                              assets.histories->assets[job.asset], nameOf(programme, job), money(job.cost),
                              money(job.benefit), money(job.costOfWaiting), reasonFor(programme, job)});
        if (names) {
            row.emplace(row.begin() + 2, std::string(assets.otherCell(job.asset, *names)));
        }
    }
    table.note =
        "The net saving is in today's money, after the job's own cost. \"Wait costs\" is what a year's wait would "
        "lose; where that is below 0, the job is early because a later year's budget is needed for others.";
    if (programme.jobs.size() > mostJobs) {
        table.addNote(fmt::format("These are the first {} of {} jobs; the exported list has them all.",
                                  formatWhole(static_cast<double>(mostJobs)),
                                  formatWhole(static_cast<double>(programme.jobs.size()))));
    }
    return table;
}

Table yearsTable(const Programme& programme, const std::string& currency) {
    const std::vector<std::string>& grades = historiesIn(programme).states;
    Table table{"Year by year", {"Year", "Jobs", withUnit("Spend", currency)}};
    for (const std::string& grade : grades) {
        table.columns.push_back((parseNumber(grade) ? "Grade " : "In ") + grade);
    }
    table.columns.push_back("95 % range in " + grades.back());
    const auto add = [&](const std::string& name, Cell jobs, Cell spend, const NetworkCourse::Year& year) {
        std::vector<Cell>& row = table.rows.emplace_back(std::vector<Cell>{name, std::move(jobs), std::move(spend)});
        for (const double count : year.grades) {
            row.push_back(Cell::whole(std::round(count)));
        }
        row.emplace_back(fmt::format("{} to {}", formatWhole(std::max(0.0, year.grades.back() - z95 * year.deviation)),
                                     formatWhole(year.grades.back() + z95 * year.deviation)));
    };
    add("Today", {}, {}, programme.course.today);
    for (int year = 0; year < std::ssize(programme.course.years); ++year) {
        add(fmt::format("{}", yearLabel(programme, year)),
            Cell::whole(std::count_if(programme.jobs.begin(), programme.jobs.end(),
                                      [&](const auto& job) { return job.what.year == year; })),
            money(programme.course.years[year].spend), programme.course.years[year]);
    }
    table.note = "Counts are expected at the end of each year. The range allows for each asset's own luck, but not for "
                 "the doubt of the fit.";
    return table;
}

Table wholeList(const Programme& programme, const std::string& currency) {
    const Register& assets = programme.costs->assets();
    const Histories& histories = *assets.histories;
    Table table = jobsTable(programme, currency, programme.jobs.size());
    table.note.clear();
    std::vector<std::string> more{"Year of the programme", "Last grade read", "Size", "Consequence"};
    for (const Covariate& covariate : histories.covariates) {
        more.push_back(covariate.name);
    }
    more.insert(more.end(), assets.otherColumns.begin(), assets.otherColumns.end());
    for (const std::string& name : more) {
        table.columns.push_back(unusedName(name, table.columns));
    }
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const Programme::Job& job = programme.jobs[i];
        std::vector<Cell>& row = table.rows[i];
        row.front() = Cell::input(yearLabel(programme, job.what.year));
        row.insert(row.end(),
                   {Cell::whole(job.what.year + 1), histories.states[histories.state[assets.latest(job.asset)]],
                    Cell::input(programme.costs->sizeOf(job.asset)),
                    Cell::input(programme.costs->consequenceOf(job.asset))});
        for (const Covariate& covariate : histories.covariates) {
            const double value = covariate.values[assets.latest(job.asset)];
            row.push_back(covariate.levels.empty() ? Cell::input(value)
                                                   : Cell(covariate.levels[static_cast<std::size_t>(value)]));
        }
        for (std::size_t column = 0; column < assets.otherColumns.size(); ++column) {
            // What reads back as the same text is a number; 007 stays text.
            const std::string_view text = assets.otherCell(job.asset, column);
            const std::optional<double> number = parseNumber(text);
            row.push_back(number && text.size() < 12 && formatExact(*number) == text ? Cell::input(*number)
                                                                                     : Cell::date(std::string(text)));
        }
    }
    return table;
}

void saveProgramme(const Programme& programme, const std::string& currency, const std::filesystem::path& path) {
    const std::string suffix = lowerAscii(pathText(path.extension()));
    const Table list = wholeList(programme, currency);
    if (suffix == ".xlsx") {
        writeWorkbook(path, std::vector{list, yearsTable(programme, currency)});
    } else if (suffix != ".geojson" && suffix != ".json") {
        writeFile(path, [&](std::ostream& out) { writeDelimited(out, list); });
    } else if (programme.costs->assets().latitude.empty()) {
        throw Error::cannotBeMet({}, "GeoJSON needs each asset's position.",
                                 "Choose the columns with the latitude and the longitude.")
            .mendedBy({"--latitude", "--longitude"});
    } else {
        writeFile(path, [&](std::ostream& out) { writeGeoJson(out, programme, list); });
    }
}

void writeProgramme(JsonWriter& json, const Programme& programme) {
    const Histories& histories = historiesIn(programme);
    json.memberIfAny("date", dateOf(programme.costs->today().day.value_or(undefined)));
    json.member("cost", programme.course.cost);
    json.member("bound", programme.bound);
    json.member("do_nothing", programme.doNothing.cost);
    json.member("worst_first", programme.worstFirst.cost);
    json.member("backlog", programme.backlog);
    if (std::ranges::count(programme.budgets, programme.budgets.front()) == std::ssize(programme.budgets)) {
        json.member("budget", programme.budgets.front());
    }
    std::size_t index = 0;
    json.objects("years", programme.course.years, [&](const NetworkCourse::Year& year) {
        json.member("spend", year.spend);
        json.member("budget", programme.budgets[index]);
        json.member("price", programme.prices[index]);
        json.member("grades", histories.states, year.grades);
        json.member("shares", histories.states, year.shares);
        json.member("last_grade_deviation", year.deviation);
        json.member("grades_do_nothing", histories.states, programme.doNothing.years[index++].grades);
    });
    json.objects("jobs", programme.jobs, [&](const Programme::Job& job) {
        json.member("id", histories.assets[job.asset]);
        json.member("year", job.what.year + 1);
        json.member("treatment", nameOf(programme, job));
        json.member("cost", job.cost);
        json.member("benefit", job.benefit);
        json.member("cost_of_waiting", job.costOfWaiting);
        json.member("reason", reasonFor(programme, job));
    });
}

Table programmeRows(const Programme& programme) {
    Table table{.columns = {"id", "year", "treatment", "cost", "benefit", "cost_of_waiting"}};
    for (const Programme::Job& job : programme.jobs) {
        table.rows.push_back({historiesIn(programme).assets[job.asset], Cell::whole(job.what.year + 1),
                              nameOf(programme, job), job.cost, job.benefit, job.costOfWaiting});
    }
    return table;
}

} // namespace sojourn
