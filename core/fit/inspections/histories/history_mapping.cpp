#include "core/fit/inspections/histories/history_model.hpp"
#include "core/wear/law_traits.hpp"
#include "core/wear/weibull_steps.hpp"
#include <cmath>

namespace sojourn::laws {

/// From a point to the numbers of the steps, on a tape. It makes the rates in the order in which the moves were listed.
class HistoryModel::Mapping {
public:
    /// The inputs are the law's own numbers, then the point.
    Mapping(const HistoryModel& model, std::span<const double> point, Tracer& tape, std::vector<Traced>& inputs)
        : model_(model), form_(model.form_), wear_(model.panel_.moves), tape_(tape), zero_(tape.fresh()) {
        const Numbers law = model.law_.numbers(point);
        inputs.clear();
        const auto trace = [&](std::span<const double> values) {
            for (const double value : values) {
                inputs.push_back(tape.fresh(value));
            }
            return std::vector(inputs.end() - std::ssize(values), inputs.end());
        };
        logA_ = trace(law.logA);
        logB_ = trace(law.logB);
        effects_ = trace(law.effects);
        point_ = trace(point);
    }

    StepNumbersOf<Traced> numbers(const Matrix& profiles) {
        out_.logB.assign(model_.moves_.groups, zero_);
        if (traitsOf(form_.law).byAge()) {
            std::copy(logB_.begin(), logB_.end(), out_.logB.begin());
        }
        stays() ? addStays() : addRates();
        addRepairs();
        for (int profile = 0; profile < profiles.rows(); ++profile) {
            addFactors(profiles.row(profile));
        }
        addReadings();
        addStarts();
        return std::move(out_);
    }

    /// Of the repairs from band to band, in their order.
    std::vector<Traced> logRepairs() {
        const auto own = point_.begin() + model_.firstRepair_;
        const std::vector<GradeMove>& repairs = model_.repairs_;
        if (form_.repairs != HistoryForm::Repairs::Pooled && form_.repairs != HistoryForm::Repairs::BetweenGrades) {
            return {own, own + std::ssize(repairs)};
        }
        std::vector<Traced> rates;
        for (int from = 1; from < model_.bands(); ++from) {
            std::vector<Traced> weights;
            for (const GradeMove& repair : repairs) {
                if (repair.from == from) {
                    weights.push_back(repair.to == 0 ? zero_ : own[model_.bands() - 2 + repair.to]);
                }
            }
            const Traced rate = weights.empty() ? zero_ : tape_.sum(own[from - 1], tape_.logSum(weights), -1);
            for (const Traced& weight : weights) {
                rates.push_back(tape_.sum(rate, weight));
            }
        }
        return rates;
    }

    /// Of the true bands, at a start after the kind that is new.
    std::vector<Traced> startShares(int kind) {
        const int fitted = form_.misread.empty() ? -1 : kind - (form_.fromNew ? 1 : 0);
        std::vector<Traced> shares;
        if (fitted >= 0) {
            const auto own = point_.begin() + model_.firstStart_ + std::ptrdiff_t{fitted} * (model_.bands() - 1);
            shares.push_back(zero_);
            shares.insert(shares.end(), own, own + model_.bands() - 1);
            return tape_.shares(std::move(shares));
        }
        for (const double share : model_.startShares_.row(kind)) {
            shares.push_back(tape_.fresh(share));
        }
        return shares;
    }

    /// The rate of a jump over so many bands, against that of a move to the next, as a logarithm.
    Traced logJump(int length) {
        return length == 1 ? zero_ : tape_.sum(point_[model_.firstJump_], point_[model_.firstJump_ + 1], length - 2);
    }

private:
    [[nodiscard]] bool stays() const { return traitsOf(form_.law).semiMarkov(); }

    void addRates() {
        for (std::size_t move = 0; move < wear_.size(); ++move) {
            for (int length = 1; length <= (form_.fine ? model_.bands() - wear_[move].to : 1); ++length) {
                out_.logRate.push_back(tape_.sum(logA_[move], logJump(length)));
            }
        }
    }

    /// The steps' rates are for a scale of 1. Their slopes with the shape are central differences.
    void addStays() {
        constexpr double change = 1e-4;
        std::vector<Traced> onward;
        std::vector<Traced> exits;
        dwelling_.assign(model_.steps(), tape_.fresh(1));
        for (std::size_t move = 0; move < wear_.size(); ++move) {
            const int grade = wear_[move].from;
            const int count = model_.entry(grade + 1) - model_.entry(grade);
            if (move == 0 || wear_[move - 1].from != grade) {
                const auto at = [&](double shift) {
                    return smoothWeibullSteps(std::exp(logB_[move].value + shift), count);
                };
                const std::array near{at(-change), at(0), at(change)};
                const auto logOf = [&](std::vector<double> StaySteps::*rates, int i) {
                    const auto log = [&](int side) { return std::log((near.at(side).*rates)[i] + 1e-200); };
                    return tape_.function(log(1), logB_[move], (log(2) - log(0)) / (2 * change));
                };
                exits.clear();
                std::vector<Traced> logTimes;
                Traced reached = zero_;
                for (int i = 0; i < count; ++i) {
                    const std::array rates{logOf(&StaySteps::exit, i), logOf(&StaySteps::onward, i)};
                    exits.push_back(rates[0]);
                    logTimes.push_back(tape_.sum(reached, tape_.logSum(rates), -1));
                    reached = tape_.sum(logTimes.back(), rates[1]);
                    onward.insert(onward.end(), i + 1 < count ? 1 : 0, rates[1]);
                }
                const std::vector<Traced> shares = tape_.shares(std::move(logTimes));
                std::copy(shares.begin(), shares.end(), dwelling_.begin() + model_.entry(grade));
            }
            out_.logRate.insert(out_.logRate.end(), exits.begin(), exits.end());
        }
        out_.logRate.insert(out_.logRate.end(), onward.begin(), onward.end());
    }

    void addRepairs() {
        const std::vector<Traced> rates = logRepairs();
        for (std::size_t i = 0; i < rates.size(); ++i) {
            const int from = model_.repairs_[i].from;
            out_.logRate.insert(out_.logRate.end(), model_.entry(from + 1) - model_.entry(from), rates[i]);
        }
    }

    void addFactors(std::span<const double> profile) {
        std::vector<Traced> factors(model_.moves_.groups, zero_);
        for (std::size_t move = 0; move < wear_.size(); ++move) {
            factors[move] = stays() ? tape_.sum(logA_[move], zero_) : tape_.fresh();
            for (std::size_t effect = 0; effect < profile.size(); ++effect) {
                tape_.add(factors[move], effects_[move * profile.size() + effect], profile[effect]);
            }
        }
        // The moves out of a grade add up to the scale of its stay, and share its ends.
        for (std::size_t begin = 0, end = 0; stays() && begin < wear_.size(); begin = end) {
            while (end < wear_.size() && wear_[end].from == wear_[begin].from) {
                ++end;
            }
            const Traced total = tape_.logSum(std::span(factors).subspan(begin, end - begin));
            const Traced speed = tape_.product(total, tape_.exp(tape_.sum(zero_, logB_[begin], -1)));
            factors[wear_.size() + wear_[begin].from] = speed;
            for (std::size_t move = begin; move < end; ++move) {
                factors[move] = tape_.sum(speed, tape_.sum(factors[move], total, -1));
            }
        }
        out_.logFactor.insert(out_.logFactor.end(), factors.begin(), factors.end());
    }

    void addReadings() {
        const int bands = model_.bands();
        const auto own = point_.begin() + model_.firstMisreading_;
        out_.seenAs.assign(static_cast<std::size_t>(bands) * bands, zero_);
        for (int band = 0; band < bands; ++band) {
            std::vector<int> read{band};
            std::vector<Traced> logOdds{zero_};
            for (int as = 0; as < bands; ++as) {
                if (as != band && model_.mayBeRead(band, as)) {
                    const int side = as < band ? 0 : 2;
                    read.push_back(as);
                    logOdds.push_back(
                        form_.blurred ? tape_.sum(own[side], own[side + 1], std::abs(as - band) - 1)
                                      : own[std::find(form_.misread.begin(), form_.misread.end(), GradeMove{band, as}) -
                                            form_.misread.begin()]);
                }
            }
            const std::vector<Traced> chances = tape_.shares(std::move(logOdds));
            for (std::size_t i = 0; i < read.size(); ++i) {
                out_.seenAs[read[i] * bands + band] = chances[i];
            }
        }
    }

    /// With sure readings every band has the weight 1, so that the likelihood is that given the run's first reading.
    void addStarts() {
        const Traced one = tape_.fresh(1);
        dwelling_.resize(model_.steps(), one);
        out_.starts.assign(model_.steps(), zero_);
        out_.starts.front() = one;
        for (int kind = 0; kind < model_.startShares_.rows(); ++kind) {
            const std::vector<Traced> shares = form_.misreads() ? startShares(kind) : std::vector(model_.bands(), one);
            for (int band = 0; band < model_.bands(); ++band) {
                for (int step = model_.entry(band); step < model_.entry(band + 1); ++step) {
                    // Work mostly leaves an asset early in the first grade, and finds it anywhere in another.
                    const Traced& within = kind > 0 && band == 0 ? (step == 0 ? one : zero_) : dwelling_[step];
                    out_.starts.push_back(tape_.product(shares[band], within));
                }
            }
        }
    }

    const HistoryModel& model_;
    const HistoryForm& form_;
    const std::vector<GradeMove>& wear_;
    Tracer& tape_;
    Traced zero_;
    std::vector<Traced> logA_;
    std::vector<Traced> logB_;
    std::vector<Traced> effects_;
    std::vector<Traced> point_;
    /// Each step's share of the mean stay in its grade.
    std::vector<Traced> dwelling_;
    StepNumbersOf<Traced> out_;
};

StepNumbersOf<Traced> HistoryModel::numbers(std::span<const double> point, const Matrix& profiles, Tracer& tape,
                                            std::vector<Traced>& inputs) const {
    return Mapping(*this, point, tape, inputs).numbers(profiles);
}

void HistoryModel::pullBack(std::span<const double> point, std::span<const Traced> inputs,
                            std::span<const double> slopes, std::span<double> gradient) const {
    auto input = inputs.begin();
    Numbers ofLaw(panel_.moves.size(), panel_.effects.size());
    for (std::vector<double>* list : {&ofLaw.logA, &ofLaw.logB, &ofLaw.effects}) {
        for (double& slope : *list) {
            slope = slopes[(input++)->id];
        }
    }
    law_.pullBack(law_.numbers(point), ofLaw, gradient);
    for (double& slope : gradient) {
        slope += slopes[(input++)->id];
    }
}

WearSteps HistoryModel::fineSteps(std::span<const double> point, std::span<const double> covariates) const {
    const WearLaw next = law_.wear(point, covariates);
    WearSteps steps{{Law::PerState, bands()}, form_.fine.value_or(FineScale()).gradeOf};
    for (int from = 0; from < bands(); ++from) {
        for (int to = from + 1; to < bands(); ++to) {
            steps.chain.moves.push_back({from, to});
            steps.chain.logA.push_back(
                next.logA[from] + (to == from + 1 ? 0 : point[firstJump_] + (to - from - 2) * point[firstJump_ + 1]));
            steps.chain.b.push_back(1);
        }
    }
    return steps;
}

WearLaw HistoryModel::wear(std::span<const double> point, std::span<const double> covariates) const {
    if (!form_.fine) {
        return law_.wear(point, covariates);
    }
    const WearSteps steps = fineSteps(point, covariates);
    Matrix rates(bands(), bands());
    for (std::size_t move = 0; move < steps.chain.moves.size(); ++move) {
        rates(steps.chain.moves[move].from, steps.chain.moves[move].to) = std::exp(steps.chain.logA[move]);
    }
    std::vector<double> reached(bands());
    reached.front() = 1;
    std::vector<double> times(steps.grades());
    Matrix flows(steps.grades(), steps.grades());
    for (int from = 0; from < steps.firstFailed(); ++from) {
        const double time = reached[from] / dot(rates.row(from), std::vector<double>(bands(), 1));
        times[steps.gradeOf[from]] += time;
        for (int to = from + 1; to < bands(); ++to) {
            reached[to] += time * rates(from, to);
            flows(steps.gradeOf[from], steps.gradeOf[to]) += time * rates(from, to);
        }
    }
    WearLaw wear{Law::PerState, steps.grades()};
    for (int from = 0; from < wear.states; ++from) {
        for (int to = from + 1; to < wear.states; ++to) {
            wear.moves.push_back({from, to});
            wear.logA.push_back(std::log(flows(from, to) / times[from]));
            wear.b.push_back(1);
        }
    }
    return wear;
}

Grading HistoryModel::grading(std::span<const double> point) const {
    Tracer tape;
    std::vector<Traced> inputs;
    Mapping mapping(*this, point, tape, inputs);
    Grading grading{.fine = form_.fine, .fromNew = form_.fromNew, .exact = exact_};
    if (form_.misreads()) {
        const std::vector<Traced> seenAs = mapping.numbers({}).seenAs;
        grading.seenAs = Matrix(bands(), bands());
        for (int i = 0; i < std::ssize(seenAs); ++i) {
            grading.seenAs(i % bands(), i / bands()) = seenAs[i].value;
        }
    }
    if (!repairs_.empty()) {
        const std::vector<Traced> rates = mapping.logRepairs();
        grading.repairs = Matrix(bands(), bands());
        for (std::size_t i = 0; i < rates.size(); ++i) {
            grading.repairs(repairs_[i].from, repairs_[i].to) = std::exp(rates[i].value) / timeScale();
        }
    }
    for (const Traced& share : mapping.startShares(0)) {
        grading.first.push_back(share.value);
    }
    return grading;
}

} // namespace sojourn::laws
