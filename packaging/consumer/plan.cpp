#include "core/sojourn/base.hpp"
#include "core/sojourn/fit.hpp"
#include "core/sojourn/maintain.hpp"
#include "core/sojourn/records.hpp"

#include <iostream>

/// From a CSV file with the columns Asset, Age and Grade to an inspection plan.
int main(int count, char** words) {
    using namespace sojourn;
    if (count != 2) {
        std::cerr << "usage: plan RECORDS.csv\n";
        return 2;
    }
    try {
        const RecordChoices columns{.id = "Asset", .time = "Age", .state = "Grade"};
        const Register assets = readRegister(openRecords(readFile(words[1]), {}, columns), columns);
        const LawFit fit = fitLaw(*assets.histories, Law::PerState);

        constexpr double day = 1.0 / 365;
        const InspectionPlan plan =
            bestPlan({.wear = chainOf(wearOf(fit), fit.states),
                      .costs = {.inspection = {0.2, day}, .renewal = {4, 2 * day}, .failure = {30, 7 * day}},
                      .present = {.interval = usualGap(*assets.histories)},
                      .intervals = {1, 2, 3, 4, 5, 6, 7, 8}});
        std::cout << "Inspect every " << formatTime(plan.best.interval, plan.unit) << " and renew at grade "
                  << plan.grades()[plan.best.renewAt] << ", for " << formatNumber(plan.solution.cost.total())
                  << " a year.\n";
    } catch (const Error& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
