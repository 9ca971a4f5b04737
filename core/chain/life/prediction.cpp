#include "core/chain/life/prediction.hpp"

#include "core/base/text.hpp"
#include "core/chain/transient/general_course.hpp"

#include <fmt/core.h>

#include <algorithm>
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
}

void checkAge(double age) {
    if (!(age >= 0 && age < infinity)) {
        throw Error(Place::option("age"), fmt::format("An age cannot be {}.", formatNumber(age)), "Give 0 or more.");
    }
}

} // namespace

LineLife::LineLife(const Chain& chain, const PredictionRequest& request, const Progress& progress) {
    std::vector<LineMember> members{{request.outset, request.series}};
    members.insert(members.end(), request.others.begin(), request.others.end());
    StaysLeft stays(chain, request.accuracy, progress.silent());
    for (const LineMember& member : members) {
        checkAge(member.outset.age);
        if (member.count < 1) {
            throw Error(Place::option("series"), fmt::format("A series cannot have {} assets.", member.count),
                        "Give 1 or more.");
        }
        const std::optional<StayLeft> left = stays.at(member.outset);
        if (left && left->age != member.outset.age) {
            warnings_.push_back(fmt::format("Under this model an asset is almost never in {} at age {}. What is left "
                                            "of its stay is taken as at age {}; check that the model suits it.",
                                            inQuotes(chain.labels->states[member.outset.state]),
                                            formatNumber(member.outset.age), formatNumber(left->age, 3)));
        }
        if (lives_.empty()) {
            firstStay_ = left;
        }
        series_.add(lives_.emplace_back(chain, member.outset, left, request.accuracy, progress), member.count);
    }
}

bool ageMatters(const Chain& chain) {
    for (int state = 0; state < chain.size(); ++state) {
        if (chain.roles[state] == Role::Operating && remembersEntry(chain, state)) {
            return true;
        }
    }
    return chain.ages();
}

LifeByAge lifeByAge(const Chain& chain, std::vector<double> ages, std::size_t mostStates, Accuracy accuracy,
                    const Progress& progress) {
    constexpr double leastChance = 1e-6;
    LifeByAge table{marked(chain.withRole(Role::Operating)), std::move(ages)};
    table.states.resize(std::min(table.states.size(), mostStates));
    StaysLeft stays(chain, accuracy, progress.silent());
    for (const int state : table.states) {
        progress.report(static_cast<double>(table.means.size()) / static_cast<double>(table.states.size()));
        std::vector<double>& row = table.means.emplace_back();
        for (const double age : table.ages) {
            checkAge(age);
            const Outset outset{state, age};
            const bool ruledOut = age > 0 && remembersEntry(chain, state) && stays.chance(outset) < leastChance;
            row.push_back(ruledOut ? undefined : Life(chain, outset, stays.at(outset), accuracy, progress).mean());
        }
    }
    return table;
}

Prediction predict(const Chain& chain, const PredictionRequest& request, const Progress& progress) {
    check(chain, request);
    LineLife line(chain, request, progress);
    return predict(chain, request, line, progress);
}

Prediction predict(const Chain& chain, const PredictionRequest& request, LineLife& line, const Progress& progress) {
    check(chain, request);
    const Labels& labels = *chain.labels;
    const std::unique_ptr<Course> course =
        courseOf(chain, request.outset, line.firstStay(), request.accuracy, progress);
    Prediction prediction{.labels = chain.labels, .warnings = line.warnings()};
    for (const double time : request.times) {
        progress.report(0.8 * static_cast<double>(prediction.points.size()) /
                        static_cast<double>(request.times.size()));
        Moment moment = course->at(time);
        PredictedPoint point{.time = time,
                             .conditions = std::vector<double>(labels.conditions.size()),
                             .survival = line.series().survival(time),
                             .cost = moment.cost};
        for (int state = 0; state < chain.size(); ++state) {
            point.conditions[labels.conditionOf[state]] += moment.states[state];
            point.availability += chain.roles[state] == Role::Operating ? moment.states[state] : 0;
        }
        point.states = std::move(moment.states);
        prediction.points.push_back(std::move(point));
    }
    prediction.remainingLife = remainingLife(line.series());
    return prediction;
}

} // namespace sojourn
