#include "core/present/decide/uncertainty/uncertainty_answer.hpp"

#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"
#include "core/decide/search/grid.hpp"
#include "core/present/analyses.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/changes.hpp"
#include "core/project/formulas.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/project/traits.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn {
namespace {

constexpr const char* title = "Uncertainty";

struct Contribution {
    std::size_t parameter;
    double share;
};

/// Each input's squared rank correlation with the figure, as a share of their sum; the largest first.
std::vector<Contribution> contributionsTo(const DrawnFigures& drawn, const std::string& key, const Draws& draws) {
    std::vector<Contribution> parts;
    double total = 0;
    for (int column = 0; column < draws.values.columns(); ++column) {
        parts.push_back({draws.parameters[column],
                         std::pow(rankCorrelation(draws.values, column, drawn.values, drawn.column(key)), 2)});
        total += parts.back().share;
    }
    for (Contribution& part : parts) {
        part.share = total > 0 ? part.share / total : 0;
    }
    std::stable_sort(parts.begin(), parts.end(),
                     [](const Contribution& a, const Contribution& b) { return a.share > b.share; });
    return parts;
}

Plot contributionsPlot(const Project& project, const std::vector<Contribution>& parts) {
    constexpr std::size_t mostRows = 10;
    Plot plot{"Where the doubt comes from", {.title = "Share of the doubt", .percent = true, .low = 0}};
    for (std::size_t row = 0; row < std::min(parts.size(), mostRows); ++row) {
        plot.y.categories.push_back(distinctTitle(project, parts[row].parameter));
        plot.spans.push_back(
            {static_cast<int>(row), 0, parts[row].share, 0, formatWhole(100 * parts[row].share) + " %"});
    }
    return plot;
}

Table contributionsTable(const Project& project, const std::vector<Contribution>& parts) {
    Table table{"Uncertain inputs", {"Input", "Low", "Value", "High", "Share of the doubt (%)"}};
    const std::vector<double> values = writtenValues(project);
    for (const Contribution& part : parts) {
        const Range interval = project.parameters[part.parameter].interval.value_or(Range());
        table.rows.push_back({axisOf(project, part.parameter).title, interval.low, values[part.parameter],
                              interval.high, Cell::input(std::round(1000 * part.share) / 10)});
    }
    const std::size_t correlations = project.sections.get<UncertaintySettings>().correlations.size();
    table.note = correlations == 0 ? "The inputs are drawn independently."
                                   : fmt::format("The draws keep {} between inputs.",
                                                 counted(correlations, "correlation", "correlations"));
    return table;
}

std::optional<Plot> costCurve(const Project& project, const Solution& solution, const Progress& progress) {
    const std::vector<std::size_t> decided = decidedParameters(project);
    if (decided.empty() || !solution.renewed() || !hasCosts(project)) {
        return std::nullopt;
    }
    const std::size_t parameter = decided.front();
    const double own = writtenValues(project)[parameter];
    const Steps steps = Steps::across(project.parameters[parameter].name, usefulRange(project, parameter, own), 25);
    Series line{"At the values given"};
    CompiledModel model(project);
    for (std::size_t i = 0; i < steps.count; ++i) {
        model.set(parameter, steps.value(i));
        line.add(steps.value(i),
                 model.possible() ? solve(model, Detail::Headline, progress.silent()).cost.total() : undefined);
    }
    Plot plot{"Cost, with its band", axisOf(project, parameter), Wording(project, solution.step).costRateAxis()};
    plot.series = {bandSeries(line.x, costBands(project, quickDraws(project), parameter, line.x, progress), 0), line};
    plot.markers.push_back({Marker::Kind::Present, own, solution.cost.total(), "Present"});
    return plot;
}

std::optional<Plot> survivalCurve(const Project& project, const Solution& solution, const Progress& progress) {
    if (project.system) {
        return std::nullopt;
    }
    const Chain chain = compile(project).chain;
    Life life(chain, {chain.start}, Accuracy::Chart, progress.silent());
    const double until = lifeHorizon(life);
    if (until == 0) {
        return std::nullopt;
    }
    const bool walks = !chain.isMarkov();
    const std::vector<double> times = evenTimes(until, chain.discrete(), 41);
    Plot plot = survivalPlot(Wording(project, solution.step), until);
    plot.series = {
        bandSeries(times, survivalBands(project, quickDraws(project, walks ? 100 : 300), times, progress), 0),
        survivalSeries(life, times, false, "At the values given", 0)};
    return plot;
}

/// The doubt is in the model's inputs, so the advice must be the model's too.
Study ofModelAlone(Project project) {
    project.sections.set(RecordsSettings());
    return {std::move(project)};
}

/// What the report would lead with.
std::optional<Changes> recommendedChanges(const Project& project, const Progress& progress) {
    const Study study = ofModelAlone(project);
    for (const Analysis& analysis : advisers(project)) {
        // Any other project's plan is about a different model.
        if (analysis.key == "plan" && !isPlanProject(project)) {
            continue;
        }
        try {
            if (const Answer answer = analysis.answer(study, progress); answer.applies()) {
                return answer.offer ? std::optional(answer.offer->changes) : std::nullopt;
            }
        } catch (const Error& error) {
            error.rethrowIfNumerical(); // Its own page says why it has no recommendation.
        }
    }
    return std::nullopt;
}

Plot gainPlot(const Matrix& gains, const Figure& figure) {
    const auto [low, median, high] = bandOf(gains, 0);
    const double width = roundStepUp((high - low) / 24);
    const std::string gain = figure.key == "cost" ? "Saving: " : "Gain: ";
    Plot plot{"Recommended against present",
              {.title = withUnit(gain + lowerAscii(figure.label), figure.percent ? "" : figure.unit),
               .percent = figure.percent},
              {.title = "Share of draws", .percent = true, .low = 0}};
    std::map<double, double> bins;
    for (const double value : gains.values()) {
        if (std::abs(value - median) <= 1.5 * (high - low)) {
            bins[(std::floor(value / width) + 0.5) * width] += 1.0 / gains.rows();
        }
    }
    plot.series.push_back({.style = Series::Style::Bars});
    for (const auto& [centre, share] : bins) {
        plot.series.front().add(centre, share);
    }
    plot.markers.push_back({.x = 0, .label = "Break-even"});
    return plot;
}

/// Both practices meet the same draws. They are compared on the first figure that the recommended one improves.
void addComparison(Answer& answer, const Project& project, const std::vector<Figure>& figures, const Draws& draws,
                   const DrawnFigures& present, const Progress& progress) {
    const std::optional<Changes> changes = recommendedChanges(project, progress.part(0, 0.5));
    if (!changes) {
        return;
    }
    Project recommended = withChanges(project, *changes);
    for (const NamedValue& decided : changes->set) {
        recommended.parameters[parameterIndex(recommended, decided.name)].interval.reset();
    }
    const std::vector<Figure> after = allFigures(recommended, solve(recommended, progress.silent()));
    const auto figure = std::find_if(figures.begin(), figures.end(), [&](const Figure& before) {
        const Figure* changed = findFigure(after, before.key);
        return changed != nullptr && changeOf(*changed, before.value).better;
    });
    if (figure == figures.end()) {
        return;
    }
    const DrawnFigures drawn = drawFigures(recommended, draws, progress.part(0.5, 1));
    const int column = drawn.column(figure->key);
    Matrix gains(draws.count(), 1);
    double wins = 0;
    double compared = 0;
    for (int draw = 0; draw < draws.count(); ++draw) {
        gains(draw, 0) = (drawn.values(draw, column) - present.values(draw, column)) * (figure->moreIsBetter ? 1 : -1);
        wins += gains(draw, 0) > 0 ? 1 : 0;
        compared += std::isnan(gains(draw, 0)) ? 0 : 1;
    }
    const Band band = bandOf(gains, 0);
    answer.sentence +=
        wins == compared
            ? fmt::format(" The recommended plan beats the present one in all {} draws.", formatWhole(compared))
            : fmt::format(" The chance that the recommended plan beats the present one is {}.",
                          formatPercent(wins / compared, 2));
    answer.notes.push_back(
        fmt::format("The recommended plan sets {}.", describeChanges(project, changesBetween(project, recommended))));
    if (std::isfinite(band.high - band.low) && band.high - band.low > 1e-9 * std::abs(band.high)) {
        // To the digits that the width of the band supports.
        const double grain = std::pow(10, std::floor(std::log10(band.high - band.low)) - 1);
        const auto gain = [&](double value) { return figure->at(std::round(value / grain) * grain + 0.0); };
        answer.notes.push_back(fmt::format("Its gain in {} lies between {} and {} (95 % band).", figure->name(),
                                           figure->axis().text(gain(band.low).value), gain(band.high).inWords()));
        answer.blocks.emplace_back(gainPlot(gains, *figure));
    }
}

} // namespace

Answer uncertaintyAnswer(const Project& given, const Progress& progress) {
    if (!hasIntervals(given)) {
        return {title,
                "No input has an interval yet.",
                {"Give a low and a high value that you are 95 % sure of, for any input in doubt. A fit to inspections "
                 "or lifetimes fills them in."}};
    }
    const Study study = ofModelAlone(given);
    const Project project = isConstantWear(given) && canPlan(given) ? planModel(study, planProblemOf(study)) : given;
    const Solution solution = solve(project, progress.silent());
    const std::vector<Figure> figures = headlineFigures(project, solution);
    if (figures.empty()) {
        return {title, "The model has no headline figure to put a band on."};
    }
    const auto& settings = project.sections.get<UncertaintySettings>();
    const Draws draws = drawParameters(project, settings.draws, settings.seed);
    const DrawnFigures drawn = drawFigures(project, draws, progress.part(0.1, 0.35));
    const auto inDoubt = std::find_if(figures.begin(), figures.end(), [&](const Figure& figure) {
        const Band band = drawn.band(figure.key);
        return band.high - band.low > 1e-9 * std::abs(band.low);
    });
    Answer answer{title, "The intervals leave no doubt about any headline figure.", {}, drawn.warnings};
    if (inDoubt == figures.end()) {
        return answer;
    }
    const Band band = drawn.band(inDoubt->key);
    answer.sentence = fmt::format("{} is {}, with a 95 % band from {} to {}.", inDoubt->label, inDoubt->inWords(),
                                  inDoubt->axis().text(band.low), inDoubt->at(band.high).inWords());
    const std::vector<Contribution> parts = contributionsTo(drawn, inDoubt->key, draws);
    answer.notes.push_back(
        fmt::format("{} contributes most to the doubt ({}), so better knowledge of it would help most.",
                    inQuotes(distinctTitle(project, parts.front().parameter)), formatPercent(parts.front().share, 2)));
    answer.blocks.emplace_back(contributionsPlot(project, parts));
    addComparison(answer, project, figures, draws, drawn, progress.part(0.35, 0.6));
    for (std::optional<Plot> plot : {costCurve(project, solution, progress.part(0.6, 0.7)),
                                     survivalCurve(project, solution, progress.part(0.7, 1))}) {
        if (plot) {
            answer.blocks.emplace_back(std::move(*plot));
        }
    }
    answer.blocks.emplace_back(bandsTable(figures, drawn));
    answer.blocks.emplace_back(contributionsTable(project, parts));
    return answer;
}

} // namespace sojourn
