#include "core/present/fit/averages_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

namespace sojourn {

Answer fitAnswer(const AveragesFit& fit) {
    const std::vector<Measurement>& means = fit.grades.points;
    const std::string age = withUnit("Age", plural(fit.unit));
    Series observed{"Observed", Series::Style::Points, colour::ink};
    Series expected{"Expected", Series::Style::Line, 0, {0}, {1}};
    Table table{"Mean grade by age",
                {age, "Readings", "Observed", "Expected"},
                {},
                fmt::format("Readings in a bin count at the age at which it ends. The differences add up to {}.",
                            formatNumber(fit.error))};
    for (const Measurement& mean : means) {
        observed.add(mean.x, mean.y);
        table.rows.push_back({Cell::input(mean.x), Cell::whole(mean.count), mean.y, fit.expectedAt(mean.x)});
    }
    for (std::size_t step = 1; expected.x.back() < means.back().x && step < fit.expected.size(); ++step) {
        expected.add(static_cast<double>(step) * fit.step, fit.expected[step]);
    }
    const auto grades = static_cast<double>(fit.states.size());
    return {.title = "Matrix from mean grades",
            .sentence = fmt::format("An asset in the best grade has a {} chance of leaving it within {}. The fit "
                                    "follows the {} to within {} of a grade on average.",
                                    formatPercent(1 - fit.matrix(0, 0), 3), formatTime(fit.step, fit.unit),
                                    counted(means.size(), "mean grade", "mean grades"),
                                    formatNumber(fit.error / static_cast<double>(means.size()), 2)),
            .notes = {fmt::format("Grades count from 1, {}, to {}, {}. Mean grades can hardly tell a jump over a grade "
                                  "from two quick moves, so a small chance of one may be missed.",
                                  inQuotes(fit.states.front()), fit.states.size(), inQuotes(fit.states.back()))},
            .warnings = fit.warnings,
            .blocks = {Plot{.title = "Expected against observed grade",
                            .x = {.title = age, .low = 0},
                            .y = {.title = "Mean grade", .low = 1, .high = grades},
                            .series = {observed, expected},
                            .wide = true},
                       matrixTable("Chances in one step of " + formatTime(fit.step, fit.unit), fit.states, fit.matrix,
                                   Cell::Style::Chance),
                       table}};
}

} // namespace sojourn
