#include "core/maintain/rules.hpp"

#include "core/wear/law_traits.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

namespace {

enum StopKind : std::size_t { Inspection, Renewal, Failure, FirstTreatment };

/// Times the usual life, the rate of discount that stands for none. It keeps every sum finite.
constexpr double vanishingDiscount = 1e-8;

void addScaled(std::span<double> sum, std::span<const double> more, double factor) {
    for (std::size_t i = 0; i < more.size(); ++i) {
        sum[i] += factor * more[i];
    }
}

/// The inverse of the identity less a matrix.
Matrix fundamental(const Matrix& chances) {
    Matrix rest = Matrix::identity(chances.rows());
    rest.add(chances, -1);
    return inverse(rest);
}

} // namespace

PlanWear planWearOf(const Deterioration& deterioration, std::span<const double> covariates,
                    const std::vector<double>& times, bool hiddenFailure, double discount, bool rough) {
    const WearLaw wear = deterioration.wear(covariates);
    WearSteps steps = rough && traitsOf(wear.law).semiMarkov()
                          ? stepsOfLaws([&](std::span<const double>) { return WearLaw(wear); }, 14)({})
                          : deterioration.steps(covariates);
    PlanWear plan{deterioration.gradesRead(), nullptr, nullptr, discount};
    if (steps.gradeOf != deterioration.steps().gradeOf) {
        Matrix read(steps.count(), steps.grades());
        for (int step = 0; step < steps.count(); ++step) {
            std::ranges::copy(plan.read.row(deterioration.steps().entry(steps.gradeOf[step])), read.row(step).begin());
        }
        plan.read = std::move(read);
    }
    const double mean = meanLifeOf(wear);
    const double life =
        std::isfinite(mean) ? mean : std::max(deterioration.usualAgeAtEntry(wear.states - 1), times.back());
    plan.plain = std::make_shared<const Legs>(steps, times, hiddenFailure, vanishingDiscount / life, life);
    plan.discounted = discount > 0
                          ? std::make_shared<const Legs>(std::move(steps), times, hiddenFailure, discount, life)
                          : plan.plain;
    return plan;
}

RulesPricer::RulesPricer(const PlanWear& wear, const PlanPrices& prices)
    : wear_(wear), prices_(prices), stops_{prices.stops.inspection, prices.stops.renewal, prices.stops.failure} {
    for (const PricedTreatment& treatment : prices.treatments) {
        stops_.push_back(treatment.stop);
    }
    firstGain_ = stops_.size();
    firstSource_ = firstGain_ + wear.read.columns() + 1;
}

RulesOutcome RulesPricer::price(const Rules& rules, bool longRun) {
    RulesOutcome outcome = priceOn(*wear_.discounted, rules);
    if (wear_.plain != wear_.discounted) {
        RulesOutcome plain = longRun ? priceOn(*wear_.plain, rules) : RulesOutcome();
        plain.cost = outcome.cost;
        plain.lostOutput = outcome.lostOutput;
        return plain;
    }
    return outcome;
}

std::size_t RulesPricer::sourceOf(const Source& source) const {
    return std::find(sources_.begin(), sources_.end(), source) - sources_.begin();
}

/// A treatment that works begins a new life too, unless it keeps an age that matters.
void RulesPricer::findSources() {
    sources_ = {{0, rules_->first}};
    for (const Rule& rule : rules_->found) {
        if (rule.action < Rule::FirstTreatment) {
            continue;
        }
        for (const TreatmentEffect::Outcome& outcome :
             prices_.treatments[rule.action - Rule::FirstTreatment].effect.outcomes) {
            const Source source{legs_->steps().entry(outcome.to), rule.interval};
            if ((outcome.asNew || legs_->lastAge() == 0) && source.step < legs_->inService() &&
                sourceOf(source) == sources_.size()) {
                sources_.push_back(source);
            }
        }
    }
}

/// `arrivals` are by age and step, or only by step at the last age.
void RulesPricer::travel(int age, int step, double weight, int interval, std::span<double> tally,
                         std::span<double> arrivals) {
    const Legs::Leg& leg = (*over_[interval])[age];
    const auto count = static_cast<std::size_t>(legs_->inService());
    const std::size_t from = legs_->onlyWorsens() ? step : 0;
    addScaled(arrivals.subspan((arrivals.size() > count ? legs_->ageAfter(age, interval) * count : 0) + from),
              leg.reached.row(step).subspan(from), weight);
    addScaled(tally.subspan(firstGain_), leg.gains.row(step), weight);
    if (!prices_.hiddenFailure) {
        const double failures = weight * leg.gains.row(step).back();
        tally[Failure] += failures;
        tally[firstSource_] += failures * discounts_[Failure];
    }
}

void RulesPricer::inspect(int age, int step, double weight, std::span<double> tally, std::span<double> arrivals) {
    tally[Inspection] += weight;
    const int grades = wear_.read.columns();
    for (int read = 0; read < grades; ++read) {
        double found = weight * discounts_[Inspection] * wear_.read(step, read);
        const Rule& rule = rules_->found[read];
        if (found == 0) {
            continue;
        }
        if (rule.action == Rule::Renew) {
            const StopKind kind = prices_.hiddenFailure && read + 1 == grades ? Failure : Renewal;
            tally[kind] += found;
            tally[firstSource_] += found * discounts_[kind];
            continue;
        }
        if (rule.action >= Rule::FirstTreatment) {
            const std::size_t kind = FirstTreatment + static_cast<std::size_t>(rule.action - Rule::FirstTreatment);
            tally[kind] += found;
            found *= discounts_[kind];
            const TreatmentEffect::Outcome* outcome =
                prices_.treatments[kind - FirstTreatment].in(legs_->steps().gradeOf[step]);
            if (const int entry = outcome != nullptr ? legs_->steps().entry(outcome->to) : legs_->inService();
                outcome != nullptr && entry < legs_->inService()) {
                if (outcome->asNew || legs_->lastAge() == 0) {
                    tally[firstSource_ + sourceOf({entry, rule.interval})] += found * outcome->success;
                } else {
                    travel(age, entry, found * outcome->success, rule.interval, tally, arrivals);
                }
                found *= 1 - outcome->success;
            }
        }
        travel(age, step, found, rule.interval, tally, arrivals);
    }
}

/// From first arrivals at the last age to all of them, for each source.
void RulesPricer::settleLastAge(Matrix& arrivals) const {
    if (!legs_->onlyWorsens() || legs_->lastAge() > 0) {
        arrivals = arrivals * fundamental(onward_);
        return;
    }
    for (int step = 0; step < onward_.rows(); ++step) {
        for (int source = 0; source < arrivals.rows(); ++source) {
            if (const double visits = arrivals(source, step) /= 1 - onward_(step, step); visits > 0) {
                addScaled(arrivals.row(source).subspan(step + 1), onward_.row(step).subspan(step + 1), visits);
            }
        }
    }
}

RulesOutcome RulesPricer::priceOn(const Legs& legs, const Rules& rules) {
    legs_ = &legs;
    rules_ = &rules;
    over_.resize(legs.times().size());
    over_[rules.first] = &legs.over(rules.first);
    for (const Rule& rule : rules.found) {
        over_[rule.interval] = &legs.over(rule.interval);
    }
    discounts_.resize(stops_.size());
    std::transform(stops_.begin(), stops_.end(), discounts_.begin(),
                   [&](const Stop& stop) { return std::exp(-legs.discount() * stop.time); });
    findSources();

    const int count = legs.inService();
    const int lives = static_cast<int>(sources_.size());
    const int width = static_cast<int>(firstSource_) + lives;
    Matrix tallies(lives, width);
    Matrix arrivals(lives, count);
    for (int source = 0; source < lives; ++source) {
        byAge_.assign(static_cast<std::size_t>(legs.lastAge() + 1) * count, 0);
        travel(0, sources_[source].step, 1, sources_[source].interval, tallies.row(source), byAge_);
        for (int at = 0; at < legs.lastAge() * count; ++at) {
            if (byAge_[at] > 1e-13) {
                inspect(at / count, at % count, byAge_[at], tallies.row(source), byAge_);
            }
        }
        std::copy(byAge_.end() - count, byAge_.end(), arrivals.row(source).begin());
    }
    onward_ = Matrix(count, count);
    Matrix ofSteps(count, width);
    for (int step = 0; step < count; ++step) {
        inspect(legs.lastAge(), step, 1, ofSteps.row(step), onward_.row(step));
    }
    settleLastAge(arrivals);
    tallies.add(arrivals * ofSteps);

    // Lives of the other kinds are counted for each new one. A new one's own sequel is left out, as only ratios matter.
    std::vector<double> begun{1};
    if (lives > 1) {
        Matrix sequels(lives, lives);
        for (int source = 0; source < lives; ++source) {
            std::ranges::copy(tallies.row(source).last(lives - 1), sequels.row(source).begin() + 1);
        }
        const Matrix all = fundamental(sequels);
        begun.assign(all.row(0).begin(), all.row(0).end());
    }
    return outcomeOf(begun * tallies);
}

RulesOutcome RulesPricer::outcomeOf(std::span<const double> tally) const {
    const std::span<const double> inGrades = tally.subspan(firstGain_, wear_.read.columns());
    double stopped = 0;
    for (std::size_t kind = 0; kind < stops_.size(); ++kind) {
        stopped -= tally[kind] * std::expm1(-legs_->discount() * stops_[kind].time) / legs_->discount();
    }
    const double time = std::accumulate(inGrades.begin(), inGrades.end(), stopped);
    RulesOutcome outcome{.lostOutput = prices_.downtime * stopped / time,
                         .failureRate = tally[firstSource_ - 1] / time,
                         .inspections = tally[Inspection] / time,
                         .availability = 1 - stopped / time};
    outcome.cost[Role::Operating] = dot(inGrades, prices_.gradeCosts) / time;
    for (std::size_t kind = 0; kind < stops_.size(); ++kind) {
        const Role role = kind == Inspection ? Role::Inspection : kind == Failure ? Role::Failed : Role::Maintenance;
        outcome.cost[role] += tally[kind] * stops_[kind].cost / time;
        outcome.jobs += role == Role::Maintenance ? tally[kind] / time : 0;
    }
    return outcome;
}

} // namespace sojourn
