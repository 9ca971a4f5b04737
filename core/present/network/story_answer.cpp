#include "core/present/network/story_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

const Histories& historiesIn(const AssetStory& story) {
    return *story.assets->histories;
}

bool isDated(const AssetStory& story) {
    return !historiesIn(story).dayAtZero.empty();
}

double onAxis(const AssetStory& story, double moment) {
    return isDated(story) ? yearOfDay(moment) : moment;
}

Cell momentCell(const AssetStory& story, double moment) {
    return isDated(story) ? Cell(dateOf(moment)) : Cell::input(moment);
}

std::size_t likeliest(const std::vector<double>& chances) {
    return std::max_element(chances.begin(), chances.end()) - chances.begin();
}

Axis momentAxis(const AssetStory& story) {
    const Histories& histories = historiesIn(story);
    return isDated(story) ? yearAxis()
                          : Axis{withUnit(histories.timesAreAges ? "Age" : "Time", plural(histories.unit))};
}

Plot gradePlot(const AssetStory& story) {
    const std::vector<std::string>& grades = historiesIn(story).states;
    Plot plot{"Readings, and the likely true grade", momentAxis(story), {.title = "Grade", .categories = grades}};
    plot.wide = true;
    const auto addMean = [&](Series& series, const AssetStory::Point& point) {
        double mean = 0;
        for (std::size_t grade = 0; grade < grades.size(); ++grade) {
            mean += static_cast<double>(grade) * point.grades[grade];
        }
        series.add(onAxis(story, point.moment), mean);
    };
    Series past{"True grade, on average", Series::Style::Line, 0};
    Series ahead{"With no work done", Series::Style::Dashed, 0};
    Series read{"Read", Series::Style::Points, colour::ink};
    for (const AssetStory::Reading& reading : story.readings) {
        addMean(past, reading);
        read.add(onAxis(story, reading.moment), reading.read);
    }
    for (const AssetStory::Point& point : story.ahead) {
        addMean(ahead, point);
    }
    plot.series = {past, ahead, read};
    for (const AssetStory::Job& job : story.jobs) {
        plot.markers.push_back({.x = onAxis(story, job.moment), .label = job.kind});
    }
    plot.markers.push_back({.x = onAxis(story, story.today.moment), .label = "Today"});
    return plot;
}

Plot chancesPlot(const AssetStory& story) {
    const std::vector<std::string>& grades = historiesIn(story).states;
    Plot plot{"What lies ahead, with no work done", momentAxis(story), chanceAxis("Chance")};
    plot.wide = true;
    const std::vector<int> colours = gradeColours(grades.size());
    for (std::size_t grade = 0; grade < grades.size(); ++grade) {
        Series& series = plot.series.emplace_back(Series{grades[grade], Series::Style::Area, colours[grade]});
        for (const AssetStory::Point& point : story.ahead) {
            series.add(onAxis(story, point.moment), point.grades[grade]);
        }
    }
    return plot;
}

Table readingsTable(const AssetStory& story) {
    const Histories& histories = historiesIn(story);
    Table table{"Its readings",
                {isDated(story) ? "Date" : momentAxis(story).title, "Read as", "Likeliest true grade", "Its chance"}};
    if (!histories.measurement.empty()) {
        table.columns.emplace_back("Measurement");
    }
    for (const AssetStory::Reading& reading : story.readings) {
        const std::size_t grade = likeliest(reading.grades);
        table.rows.push_back({momentCell(story, reading.moment), histories.states[reading.read],
                              histories.states[grade], formatPercent(reading.grades[grade], 2),
                              Cell::input(reading.measurement)});
        table.rows.back().resize(table.columns.size());
    }
    table.note = "The true grade is judged from all its readings, earlier and later.";
    return table;
}

} // namespace

AssetStory storyOf(const Study& study, const std::string& id, const Progress& progress) {
    const std::shared_ptr<const Deterioration> wear = study.deterioration(progress);
    const std::shared_ptr<const Register> assets = study.assets(progress.silent());
    return storyOf(assets, *wear, todayOf(*assets->histories, study.written.sections.get<RankingSettings>()), id);
}

Answer storyAnswer(const AssetStory& story) {
    const Histories& histories = historiesIn(story);
    const std::size_t grade = likeliest(story.today.grades);
    const std::string last = gradeInWords(histories.states.back());
    Answer answer{histories.assets[story.asset],
                  fmt::format("{} is most likely in {} today, with a chance of {}.",
                              inQuotes(histories.assets[story.asset]), gradeInWords(histories.states[grade]),
                              formatPercent(story.today.grades[grade], 2))};
    if (story.evenChanceIn > 0 && std::isfinite(story.evenChanceIn)) {
        answer.sentence += fmt::format(" Left alone, it has an even chance of reaching {} within {}.", last,
                                       formatTime(story.evenChanceIn, histories.unit, 2));
    }
    answer.blocks = {gradePlot(story), chancesPlot(story), readingsTable(story)};
    Table particulars{"In the register", {"Column", "Value"}};
    for (std::size_t column = 0; column < story.assets->otherColumns.size(); ++column) {
        if (const std::string_view cell = story.assets->otherCell(story.asset, column); !cell.empty()) {
            particulars.rows.push_back({story.assets->otherColumns[column], std::string(cell)});
        }
    }
    if (!particulars.rows.empty()) {
        answer.blocks.emplace_back(std::move(particulars));
    }
    return answer;
}

void writeStory(JsonWriter& json, const AssetStory& story) {
    const Histories& histories = historiesIn(story);
    const auto when = [&](double moment) {
        isDated(story) ? json.member("date", dateOf(moment)) : json.member("time", moment);
    };
    const auto write = [&](const AssetStory::Point& point) {
        when(point.moment);
        json.member("grades", histories.states, point.grades);
    };
    json.member("id", histories.assets[story.asset]);
    json.objects("readings", story.readings, [&](const AssetStory::Reading& reading) {
        write(reading);
        json.member("read", histories.states[reading.read]);
    });
    json.objects("work", story.jobs, [&](const AssetStory::Job& job) {
        when(job.moment);
        json.member("kind", job.kind);
    });
    json.key("today").object([&] { write(story.today); });
    json.objects("ahead", story.ahead, write);
}

Table storyRows(const AssetStory& story) {
    const std::vector<std::string>& grades = historiesIn(story).states;
    Table table{.columns = {isDated(story) ? "date" : "time", "read"}};
    table.columns.insert(table.columns.end(), grades.begin(), grades.end());
    const auto add = [&](const AssetStory::Point& point, const Cell& read) {
        std::vector<Cell>& row = table.rows.emplace_back(std::vector{momentCell(story, point.moment), read});
        row.insert(row.end(), point.grades.begin(), point.grades.end());
    };
    for (const AssetStory::Reading& reading : story.readings) {
        add(reading, grades[reading.read]);
    }
    for (const AssetStory::Point& point : story.ahead) {
        add(point, {});
    }
    return table;
}

} // namespace sojourn
