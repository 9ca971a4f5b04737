#include "core/maintain/treatments.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

int gradeOf(const std::vector<std::string>& grades, const Treatment& treatment, const std::string& name) {
    const auto exact = std::find(grades.begin(), grades.end(), name);
    const auto found =
        exact != grades.end() ? exact : std::find_if(grades.begin(), grades.end(), [&](const std::string& grade) {
            const std::optional<double> number = parseNumber(grade);
            return lowerAscii(grade) == lowerAscii(trimmed(name)) || (number && number == parseNumber(trimmed(name)));
        });
    if (found == grades.end()) {
        throw Error({},
                    fmt::format("The treatment {} names the grade {}, which the model lacks.", inQuotes(treatment.name),
                                inQuotes(name)),
                    didYouMean(name, grades));
    }
    return static_cast<int>(found - grades.begin());
}

} // namespace

const TreatmentEffect::Outcome* PricedTreatment::in(int grade) const {
    const auto found = std::find_if(effect.outcomes.begin(), effect.outcomes.end(),
                                    [&](const auto& one) { return one.from == grade; });
    return found == effect.outcomes.end() ? nullptr : &*found;
}

TreatmentEffect::Outcome outcomeOf(const std::vector<std::string>& grades, const Treatment& treatment) {
    const bool asNew = lowerAscii(trimmed(treatment.result)) == "new" &&
                       std::find(grades.begin() + 1, grades.end(), treatment.result) == grades.end();
    const int from = gradeOf(grades, treatment, treatment.state);
    const int to = asNew ? 0 : gradeOf(grades, treatment, treatment.result);
    if (!(treatment.cost >= 0 && treatment.days >= 0 && treatment.success >= 0 && treatment.success <= 1)) {
        throw Error(
            {},
            fmt::format("The treatment {} has a cost, a time or a chance that cannot be.", inQuotes(treatment.name)),
            "Give a cost and a time of 0 or more, and a chance from 0 to 100 %.");
    }
    return {from, to, treatment.success, asNew};
}

std::vector<PricedTreatment> pricedTreatments(const std::vector<std::string>& grades, std::span<const Treatment> rows,
                                              double day) {
    std::vector<PricedTreatment> treatments;
    std::vector<std::pair<std::string, double>> keys;
    std::vector<std::string> names;
    for (const Treatment& row : rows) {
        if (row.state.empty() || row.result.empty()) {
            continue;
        }
        const TreatmentEffect::Outcome outcome = outcomeOf(grades, row);
        const std::string name = row.name.empty() ? "Treat" : row.name;
        const auto index =
            static_cast<std::size_t>(std::find(keys.begin(), keys.end(), std::pair(name, row.cost)) - keys.begin());
        if (index == keys.size()) {
            keys.emplace_back(name, row.cost);
            names.push_back(std::count(names.begin(), names.end(), name) == 0
                                ? name
                                : unusedName(fmt::format("{} ({})", name, grades[outcome.from]), names));
            treatments.push_back({names.back(), {row.cost, 0}});
        }
        PricedTreatment& treatment = treatments[index];
        if (treatment.in(outcome.from) != nullptr) {
            throw Error(
                {},
                fmt::format("The treatment {} has two rows for {}.", inQuotes(name), inQuotes(grades[outcome.from])),
                "Remove one, or give it a name of its own.");
        }
        treatment.effect.outcomes.push_back(outcome);
        treatment.stop.time = std::max(treatment.stop.time, row.days * day);
    }
    return treatments;
}

} // namespace sojourn
