#include "core/answer/wording.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/project/parameter_uses.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

struct End {
    double input = 0;
    double figure = undefined;
    /// The model is impossible at the end that was asked for.
    bool shortened = false;
};

struct Swing {
    std::size_t parameter = 0;
    End low;
    End high;
    /// From the least of the figure to the most, its present value included.
    Range reach;

    [[nodiscard]] double width() const { return reach.high > reach.low ? reach.high - reach.low : 0; }
    [[nodiscard]] bool moves(const Figure& figure) const { return width() > 1e-11 * std::abs(figure.value); }
};

Range endsOf(const Parameter& parameter, double value, double share) {
    const Range ends =
        parameter.interval.value_or(Range{value - share * std::abs(value), value + share * std::abs(value)});
    return {ends.low, parameter.kind == ParameterKind::Probability ? std::min(ends.high, 1.0) : ends.high};
}

/// Halves the move while the model is impossible, as it is where probabilities would sum to more than 1.
End endAt(const Project& project, CompiledModel& model, std::size_t parameter, double present, double wanted,
          const Figure& figure, const Progress& progress) {
    constexpr int mostHalvings = 6;
    for (int halvings = 0; halvings <= mostHalvings; ++halvings) {
        const double input = present + std::ldexp(wanted - present, -halvings);
        model.set(parameter, input);
        if (model.possible()) {
            return {input, figure.in(project, solve(model, Detail::Headline, progress)), halvings > 0};
        }
    }
    return {present, figure.value, true};
}

std::vector<Swing> swingsOf(const Project& project, std::span<const double> values, const Figure& figure, double share,
                            const Progress& progress) {
    std::vector<Swing> swings;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (namesIn(project.parameters[i].value).empty()) {
            swings.push_back({i});
        }
    }
    parallelForWithWorkers(swings.size(), 1, progress, [&]() -> BlockWork {
        return [&, model = std::make_shared<CompiledModel>(project)](std::size_t i, std::size_t) {
            Swing& swing = swings[i];
            const double value = values[swing.parameter];
            const Range ends =
                isCountOfSystem(project, swing.parameter)
                    ? Range{std::max(value - 1, usefulRange(project, swing.parameter, value).low), value + 1}
                    : endsOf(project.parameters[swing.parameter], value, share);
            swing.low = endAt(project, *model, swing.parameter, value, ends.low, figure, progress.silent());
            swing.high = endAt(project, *model, swing.parameter, value, ends.high, figure, progress.silent());
            model->set(swing.parameter, value);
            const double now = figure.value;
            swing.reach = {std::fmin(now, std::fmin(swing.low.figure, swing.high.figure)),
                           std::fmax(now, std::fmax(swing.low.figure, swing.high.figure))};
        };
    });
    std::stable_sort(swings.begin(), swings.end(),
                     [](const Swing& a, const Swing& b) { return a.width() > b.width(); });
    return swings;
}

Plot plotOf(const Project& project, std::span<const Swing> swings, const Figure& figure) {
    const double now = figure.value;
    Plot plot{.title = "What moves the " + figure.name(), .x = figure.axis(), .wide = true};
    for (const Swing& swing : swings) {
        const int row = static_cast<int>(plot.y.categories.size());
        plot.y.categories.push_back(distinctTitle(project, swing.parameter));
        std::array bars{Span{row, now, swing.low.figure, 0, {}, "Input lower"},
                        Span{row, now, swing.high.figure, 1, {}, "Input higher"}};
        // Where both go the same way, the shorter is drawn over the longer.
        if ((bars[0].to - now) * (bars[1].to - now) > 0 && std::abs(bars[0].to - now) < std::abs(bars[1].to - now)) {
            std::swap(bars[0], bars[1]);
        }
        plot.spans.insert(plot.spans.end(), bars.begin(), bars.end());
    }
    plot.markers.push_back({Marker::Kind::Present, now, undefined, {}});
    return plot;
}

Table tableOf(const Project& project, std::span<const Swing> swings, const Figure& figure) {
    Table table{
        figure.axis().title + " at each end",
        {"Input", "Lower", "Higher", "At lower", "At higher", withUnit("Swing", figure.percent ? "points" : "")}};
    std::vector<std::string> shortened;
    for (const Swing& swing : swings) {
        table.rows.push_back({axisOf(project, swing.parameter).title, Cell::input(roundToDigits(swing.low.input, 4)),
                              Cell::input(roundToDigits(swing.high.input, 4)), figure.at(swing.low.figure).cell(),
                              figure.at(swing.high.figure).cell(), swing.width() * (figure.percent ? 100 : 1)});
        if (swing.low.shortened || swing.high.shortened) {
            shortened.push_back(distinctTitle(project, swing.parameter));
        }
    }
    if (!shortened.empty()) {
        table.note = fmt::format("The move is cut short for {}, since the model does not hold further out.",
                                 listedInQuotes(shortened));
    }
    return table;
}

} // namespace

Figure watchedFigure(const Project& project, const std::vector<Figure>& headline) {
    const Figure* chosen = findFigure(headline, project.sections.get<SensitivitySettings>().figure);
    return chosen != nullptr ? *chosen : leadingFigure(headline);
}

Figure watchedFigure(const Project& project, const Solution& present) {
    const std::vector<Figure> headline = headlineFigures(project, present);
    return watchedFigure(project, headline.empty() ? allFigures(project, present) : headline);
}

std::vector<std::size_t> mainParameters(const Project& project, const Figure& figure, const Progress& progress) {
    std::vector<std::size_t> main = decidedParameters(project);
    for (const Swing& swing :
         swingsOf(project, writtenValues(project), figure, SensitivitySettings().swing, progress)) {
        if (swing.moves(figure) && std::find(main.begin(), main.end(), swing.parameter) == main.end()) {
            main.push_back(swing.parameter);
        }
    }
    return main;
}

Answer tornadoAnswer(const Project& project, const Progress& progress) {
    constexpr std::size_t mostBars = 12;
    const std::string title = "Which inputs matter most";
    if (project.parameters.empty()) {
        return nothingToVary(title);
    }
    const double share = project.sections.get<SensitivitySettings>().swing;
    if (!(share > 0 && share <= 1)) {
        throw Error(Place::option("swing"), fmt::format("The inputs cannot swing by {}.", formatPercent(share)),
                    "Give a share above 0 and up to 100 %.");
    }
    const Solution present = solve(project, progress.silent());
    const Figure figure = watchedFigure(project, present);
    const std::vector<double> values = writtenValues(project);
    std::vector<Swing> swings = swingsOf(project, values, figure, share, progress);

    Answer answer{.title = title, .warnings = present.warnings};
    const bool intervals = std::any_of(project.parameters.begin(), project.parameters.end(),
                                       [](const Parameter& parameter) { return parameter.interval.has_value(); });
    answer.notes.push_back(fmt::format("Each input in turn is moved {} % down and up{}, from a present {} of {}.",
                                       formatNumber(100 * share),
                                       std::string(project.system ? ", or by one if it is a count" : "") +
                                           (intervals ? ", or across its 95 % interval if it has one" : ""),
                                       figure.name(), figure.inWords()));
    std::vector<std::string> still;
    std::erase_if(swings, [&](const Swing& swing) {
        const bool moves = swing.moves(figure);
        if (!moves) {
            still.push_back(distinctTitle(project, swing.parameter));
        }
        return !moves;
    });
    if (swings.empty()) {
        answer.sentence = fmt::format("No input changes the {} when it is moved so far.", figure.name());
        return answer;
    }
    const Swing& widest = swings.front();
    answer.sentence =
        fmt::format("{} matters most: between {} and {}, it takes the {} from {} to {}.",
                    inQuotes(distinctTitle(project, widest.parameter)), formatNumber(widest.low.input),
                    withItsUnit(project, project.parameters[widest.parameter], roundToDigits(widest.high.input, 4)),
                    figure.name(), figure.axis().text(widest.low.figure), figure.at(widest.high.figure).inWords());
    if (swings.size() > mostBars) {
        answer.notes.push_back(fmt::format("The chart shows the widest {}, and the table all.", mostBars));
    }
    Table table = tableOf(project, swings, figure);
    if (!still.empty()) {
        table.addNote(fmt::format("Left out for being 0 or having no effect{}: {}.",
                                  project.model.actions.empty() ? "" : " under the present policy",
                                  listedInQuotes(still)));
    }
    answer.blocks = {plotOf(project, std::span(swings).first(std::min(swings.size(), mostBars)), figure), table};
    return answer;
}

} // namespace sojourn
