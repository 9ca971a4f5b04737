#pragma once

#include "core/maintain/legs.hpp"
#include "core/maintain/treatments.hpp"
#include "core/wear/deterioration.hpp"

namespace sojourn {

/// What to do on finding a grade, and when to look again.
struct Rule {
    /// Treatment k is `FirstTreatment + k`.
    enum Action { Leave, Renew, FirstTreatment };
    int action = Leave;
    /// Its position among the times of the legs. After a renewal, the first interval counts instead.
    int interval = 0;
    auto operator<=>(const Rule&) const = default;
};

struct Rules {
    /// For each grade read, the last included.
    std::vector<Rule> found;
    int first = 0;
    auto operator<=>(const Rules&) const = default;
};

/// An asset does not wear or age during a stop, and what a stop costs is paid when it begins.
struct PlanPrices {
    PlanCosts stops;
    std::vector<PricedTreatment> treatments;
    /// For a unit of time in each grade, and stopped.
    std::vector<double> gradeCosts;
    double downtime = 0;
    /// The last grade stays in service until it is read, and the failure is paid for then.
    bool hiddenFailure = false;
};

/// One kind of asset, ready to be priced under any rules.
struct PlanWear {
    /// The chance that an inspection at each step gives each grade.
    Matrix read;
    /// Without interest, the two are the same.
    std::shared_ptr<const Legs> discounted;
    std::shared_ptr<const Legs> plain;
    /// The rate of discount, which may be 0.
    double discount = 0;
};

/// `times` are rising. With `rough`, Weibull stays get few steps, which is quick and good to a per cent or two.
PlanWear planWearOf(const Deterioration& deterioration, std::span<const double> covariates,
                    const std::vector<double>& times, bool hiddenFailure, double discount, bool rough = false);

/// Each is for one asset and unit of time. With interest, costs are a new asset's present value times the rate of
/// discount.
struct RulesOutcome {
    /// Treatments count as maintenance, and time in a grade as operating.
    ByRole cost;
    double lostOutput = 0;
    /// Over the long run, without interest.
    double failureRate = undefined;
    double inspections = 0;
    double jobs = 0;
    double availability = undefined;

    [[nodiscard]] double total() const { return cost.total() + lostOutput; }
};

/// Prices rules exactly. The chances of the steps are carried from inspection to inspection until the asset is new
/// again, and the cost is that of such lives over their length (Ross 1970, "Applied Probability Models with
/// Optimization Applications", chapter 7). It keeps references to its arguments. One object serves one thread.
class RulesPricer {
public:
    RulesPricer(const PlanWear& wear, const PlanPrices& prices);

    /// Without `longRun`, the figures that are without interest are left out if there is any.
    RulesOutcome price(const Rules& rules, bool longRun = true);

private:
    /// Where a life begins: at a step, with an interval ahead. The first is a new asset.
    struct Source {
        int step;
        int interval;
        bool operator==(const Source&) const = default;
    };

    RulesOutcome priceOn(const Legs& legs, const Rules& rules);
    void findSources();
    void travel(int age, int step, double weight, int interval, std::span<double> tally, std::span<double> arrivals);
    void inspect(int age, int step, double weight, std::span<double> tally, std::span<double> arrivals);
    void settleLastAge(Matrix& arrivals) const;
    [[nodiscard]] RulesOutcome outcomeOf(std::span<const double> tally) const;
    [[nodiscard]] std::size_t sourceOf(const Source& source) const;

    const PlanWear& wear_;
    const PlanPrices& prices_;
    /// Inspection, renewal, failure, then the treatments.
    std::vector<Stop> stops_;
    /// For the rules being priced. A tally counts the stops, the time in each grade, the failures, and the lives begun.
    const Legs* legs_ = nullptr;
    const Rules* rules_ = nullptr;
    std::vector<const std::vector<Legs::Leg>*> over_;
    std::vector<double> discounts_;
    std::vector<Source> sources_;
    std::size_t firstGain_ = 0;
    std::size_t firstSource_ = 0;
    /// From each step at an inspection at the last age, to the next inspection.
    Matrix onward_;
    std::vector<double> byAge_;
};

} // namespace sojourn
