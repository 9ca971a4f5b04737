#include "core/present/averages_answer.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

namespace sojourn {
namespace {

Table matrixOf(const AveragesFit& fit, std::string corner, Cell::Style style) {
    Table table{fmt::format("Chances in one step of {}", formatTime(fit.step, fit.unit)), {std::move(corner)}};
    table.columns.insert(table.columns.end(), fit.states.begin(), fit.states.end());
    for (int from = 0; from < fit.matrix.rows(); ++from) {
        table.rows.push_back({fit.states[static_cast<std::size_t>(from)]});
        for (const double chance : fit.matrix.row(from)) {
            table.rows.back().emplace_back(chance, style);
        }
    }
    return table;
}

} // namespace

Answer fitAnswer(const AveragesFit& fit) {
    const std::vector<Measurement>& means = fit.grades.points;
    const std::string age = withUnit("Age", plural(fit.unit));
    Series observed{"Observed", Series::Style::Points, colour::ink};
    Series expected{"Expected", Series::Style::Line, 0, {0}, {1}};
    Table table{"Mean grade by age", {age, "Readings", "Observed", "Expected"}};
    for (const Measurement& mean : means) {
        observed.add(mean.x, mean.y);
        table.rows.push_back({Cell::input(mean.x), Cell::whole(mean.count), mean.y, fit.expectedAt(mean.x)});
    }
    for (std::size_t step = 1; expected.x.back() < means.back().x && step < fit.expected.size(); ++step) {
        expected.add(static_cast<double>(step) * fit.step, fit.expected[step]);
    }
    const auto grades = static_cast<double>(fit.states.size());
    return {.title = "Matrix from mean grades",
            .sentence = fmt::format("An asset in the best grade has a {} chance of leaving it within {}. The matrix "
                                    "follows the {} to within {} of a grade on average.",
                                    formatPercent(1 - fit.matrix(0, 0), 3), formatTime(fit.step, fit.unit),
                                    counted(means.size(), "mean grade", "mean grades"),
                                    formatNumber(fit.error / static_cast<double>(means.size()), 2)),
            .notes = {fmt::format("Grades count from 1, the best, to {}. The differences add up to {}.",
                                  fit.states.size(), formatNumber(fit.error))},
            .warnings = fit.warnings,
            .blocks = {Plot{.title = "Expected against observed grade",
                            .x = {.title = age, .low = 0},
                            .y = {.title = "Mean grade", .low = 1, .high = grades},
                            .series = {observed, expected},
                            .wide = true},
                       matrixOf(fit, "From, to", Cell::Style::Percent), table}};
}

void writeFit(JsonWriter& json, const AveragesFit& fit) {
    json.key("matrix").array([&] {
        for (int from = 0; from < fit.matrix.rows(); ++from) {
            json.value(std::vector(fit.matrix.row(from).begin(), fit.matrix.row(from).end()));
        }
    });
    json.member("error", fit.error);
    json.member("states", fit.states);
    json.objects("points", fit.grades.points, [&](const Measurement& mean) {
        json.member("age", mean.x);
        json.member("observed", mean.y);
        json.member("expected", fit.expectedAt(mean.x));
    });
}

Table fitRows(const AveragesFit& fit) {
    return matrixOf(fit, "from", Cell::Style::Figure);
}

} // namespace sojourn
