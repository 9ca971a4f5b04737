#include "core/chain/prediction.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn {
namespace {

void check(const Chain& chain, const PredictionRequest& request) {
    for (const double time : request.times) {
        if (!(time >= 0 && time < infinity)) {
            throw Error(Place::option("time"),
                        fmt::format("A prediction cannot be made for the time {}.", formatNumber(time, 10)),
                        "Times count from now: give 0 or more.");
        }
        if (chain.discrete() && time != std::floor(time)) {
            throw Error(
                Place::option("time"),
                fmt::format("This model moves in steps, and {} is not a whole number of them.", formatNumber(time, 10)),
                "Give times as numbers of steps.");
        }
    }
    if (!(request.outset.age >= 0 && request.outset.age < infinity)) {
        throw Error(Place::option("age"), fmt::format("An age cannot be {}.", formatNumber(request.outset.age)),
                    "Give 0 or more.");
    }
    if (request.series < 1) {
        throw Error(Place::option("series"), fmt::format("A series cannot have {} assets.", request.series),
                    "Give 1 or more.");
    }
}

} // namespace

Prediction predict(const Chain& chain, const PredictionRequest& request, const Progress& progress) {
    check(chain, request);
    const Labels& labels = *chain.labels;
    const std::unique_ptr<Course> course = courseOf(chain, request.outset, request.accuracy, progress);
    Life life(chain, request.outset, request.accuracy, progress);
    Prediction prediction{.labels = chain.labels};
    for (const double time : request.times) {
        progress.report(0.8 * static_cast<double>(prediction.points.size()) /
                        static_cast<double>(request.times.size()));
        Moment moment = course->at(time);
        PredictedPoint point{.time = time,
                             .conditions = std::vector<double>(labels.conditions.size()),
                             .survival = std::pow(life.survival(time), request.series),
                             .cost = moment.cost};
        for (int state = 0; state < chain.size(); ++state) {
            point.conditions[labels.conditionOf[state]] += moment.states[state];
            point.availability += chain.roles[state] == Role::Operating ? moment.states[state] : 0;
        }
        point.states = std::move(moment.states);
        prediction.points.push_back(std::move(point));
    }
    prediction.remainingLife = remainingLife(life, request.series);
    return prediction;
}

} // namespace sojourn
