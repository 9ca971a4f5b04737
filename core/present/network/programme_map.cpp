#include "core/answer/state_tables.hpp"
#include "core/base/text.hpp"
#include "core/present/network/programme_answer.hpp"
#include "core/present/network/programme_list.hpp"
#include "core/project/settings/records/programme_settings.hpp"
#include "core/study/planning.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

/// The bulk of the positions, and five times its width on either side. Beyond that, a sign or a digit has slipped.
Range plausible(std::vector<double> degrees) {
    std::erase_if(degrees, [](double value) { return std::isnan(value) || value == 0; });
    if (degrees.size() < 40) {
        return {-infinity, infinity};
    }
    std::ranges::sort(degrees);
    const Range bulk{degrees[degrees.size() / 40], degrees[degrees.size() - 1 - degrees.size() / 40]};
    const double reach = 5 * (bulk.high - bulk.low) + 0.1;
    return {bulk.low - reach, bulk.high + reach};
}

/// Registers write 0, 0 for a position that is not known.
std::vector<bool> onTheMap(const Register& assets) {
    const Range across = plausible(assets.longitude);
    const Range up = plausible(assets.latitude);
    std::vector<bool> shown;
    for (std::size_t asset = 0; asset < assets.count(); ++asset) {
        const double x = assets.longitude[asset];
        const double y = assets.latitude[asset];
        shown.push_back(x >= across.low && x <= across.high && y >= up.low && y <= up.high && (x != 0 || y != 0));
    }
    return shown;
}

} // namespace

Plot programmeMap(const Programme& programme, MapColour colour) {
    const ScheduleCosts& costs = *programme.costs;
    const Register& assets = costs.assets();
    constexpr std::array titles{"Likeliest grade today",
                                "Risk with no work done: the chance of the last grade times the consequence",
                                "Year of the first job"};
    Plot plot{titles.at(static_cast<std::size_t>(colour)), {.title = "Longitude"}, {.title = "Latitude"}};
    plot.wide = plot.map = true;
    const auto add = [&](std::string name, int hue) {
        plot.series.push_back({std::move(name), Series::Style::Points, hue});
    };
    const auto riskOf = [&](std::size_t asset) {
        return programme.chanceOfFailing[asset] * costs.consequenceOf(asset);
    };
    std::vector<double> risks;
    const int years = static_cast<int>(programme.budgets.size());
    const std::array limits{1, 3, 6, ProgrammeSettings::mostYears};
    if (colour == MapColour::Condition) {
        const std::vector<int> hues = gradeColours(assets.histories->states.size());
        for (std::size_t grade = 0; grade < hues.size(); ++grade) {
            add(assets.histories->states[grade], hues[grade]);
        }
    } else if (colour == MapColour::Risk) {
        for (std::size_t asset = 0; asset < costs.count(); ++asset) {
            risks.push_back(riskOf(asset));
        }
        std::sort(risks.begin(), risks.end());
        add("The lower 70 %", colour::faint);
        add("The next 20 %", 1);
        add("The highest 10 %", colour::of(Role::Failed));
    } else {
        // The soonest are drawn last, on top.
        add("No job", colour::faint);
        for (std::size_t band = limits.size(); band-- > 0;) {
            const int from = yearLabel(programme, band == 0 ? 0 : limits.at(band - 1));
            const int to = yearLabel(programme, std::min(limits.at(band), years) - 1);
            add(from == to ? fmt::format("{}", from) : fmt::format("{} to {}", from, to),
                std::array{colour::of(Role::Failed), 1, 2, 0}.at(band));
        }
    }
    const std::optional<std::size_t> names = assets.nameColumn();
    const std::vector<bool> shown = onTheMap(assets);
    for (std::size_t asset = 0; asset < costs.count(); ++asset) {
        const PlannedJob& job = costs.schedules()[programme.chosen[asset]].jobs[0];
        const auto above = [&](std::size_t tenths) {
            return riskOf(asset) > risks[(risks.size() - 1) * tenths / 10] ? 1 : 0;
        };
        Series& series =
            plot.series[colour == MapColour::Condition ? programme.gradeToday[asset]
                        : colour == MapColour::Risk    ? above(7) + above(9)
                        : job.year < 0                 ? 0
                                       : limits.end() - std::upper_bound(limits.begin(), limits.end(), job.year)];
        if (shown[asset]) {
            series.add(assets.longitude[asset], assets.latitude[asset]);
            series.assets.push_back(assets.histories->assets[asset]);
            series.remarks.push_back(
                fmt::format("{}\n{}\n{}", series.assets.back(), names ? assets.otherCell(asset, *names) : "",
                            job.year < 0 ? "No job"
                                         : fmt::format("{} in {}", costs.prices().treatments[job.treatment].name,
                                                       yearLabel(programme, job.year))));
        }
    }
    std::erase_if(plot.series, [](const Series& series) { return series.x.empty(); });
    return plot;
}

Answer mapAnswer(const Study& study, MapColour colour, const Progress& progress) {
    Answer answer = programmeAnswer(study, progress);
    if (answer.blocks.empty()) {
        return answer;
    }
    const std::shared_ptr<const Programme> programme = programmeOf(study, progress.silent());
    if (programme->costs->assets().latitude.empty()) {
        return Answer::notApplicable("Map", "A map needs each asset's latitude and longitude.",
                                     {"Choose their columns", "records"});
    }
    const Plot map = programmeMap(*programme, colour);
    const Register& assets = programme->costs->assets();
    const std::vector<bool> shown = onTheMap(assets);
    std::vector<std::string> missing;
    for (std::size_t asset = 0; asset < shown.size(); ++asset) {
        missing.insert(missing.end(), shown[asset] ? 0 : 1, assets.histories->assets[asset]);
    }
    answer.notes = {"Click an asset for its story, and drag across the map to zoom."};
    if (!missing.empty()) {
        answer.notes.push_back(fmt::format("{} no position, or one so far from the rest that it looks like a slip: {}.",
                                           counted(missing.size(), "asset has", "assets have"),
                                           listedInQuotes(missing, "and", 4)));
    }
    answer.blocks = {map, answer.blocks[2]};
    return answer;
}

} // namespace sojourn
