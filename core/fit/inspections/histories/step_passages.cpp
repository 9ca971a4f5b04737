#include "core/fit/inspections/histories/step_passages.hpp"

#include "core/wear/law_traits.hpp"
#include "core/wear/passages.hpp"
#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace sojourn::laws {

namespace {

/// Fewer than for a forecast, as a fit needs thousands of them; the error is far below that of any estimate.
constexpr int piecesInALife = 32;
constexpr double mostJumps = 3000;

std::vector<double> exponentials(std::vector<double> values) {
    std::transform(values.begin(), values.end(), values.begin(), [](double value) { return std::exp(value); });
    return values;
}

void setPoissonChances(double mean, std::span<double> chances) {
    const double factor = std::exp(poissonWeights(mean, chances));
    std::transform(chances.begin(), chances.end(), chances.begin(),
                   [&](double weight) { return weight * factor < 1e-150 ? 0 : weight * factor; });
}

bool byAge(const StepRates& rates) {
    return traitsOf(rates.model().form().law).byAge();
}

} // namespace

StepRates::StepRates(const HistoryModel& model, const StepNumbers& numbers)
    : model_(model), group_(model.moves().group), groups_(model.moves().groups), base_(exponentials(numbers.logRate)),
      factor_(exponentials(numbers.logFactor)), exponent_(exponentials(numbers.logB)),
      proportional_(!byAge(*this) ||
                    (!traitsOf(model.form().law).ownClocks() && model.form().repairs == HistoryForm::Repairs::None)) {}

void PassageStack::push(std::span<double> chances, const HistoryPanel::Passage& passage, int hops) {
    const StepMoves& moves = rates_.model().moves();
    const std::vector<double> ends = rates_.proportional()
                                         ? std::vector{passage.start, passage.end}
                                         : piecesOfAge(passage.start, passage.end - passage.start, piecesInALife);
    for (std::size_t i = 1; i < ends.size(); ++i) {
        pieces_.resize(std::max(pieces_.size(), used_ + 1));
        Piece& piece = pieces_[used_++];
        piece.profile = passage.profile;
        piece.first = i == 1;
        piece.byExponent.assign(moves.groups, 0);
        growth_.assign(moves.groups, ends[i] - ends[i - 1]);
        if (byAge(rates_)) {
            const double logEnd = std::log(ends[i]);
            const double logShare = std::log(std::max(ends[i - 1] / ends[i], 1e-300));
            for (int group = 0; group + 1 < moves.groups; ++group) {
                const double b = rates_.exponent(group);
                const double recent = std::max(-std::expm1(b * logShare), 1e-300);
                growth_[group] = std::exp(b * logEnd) * recent;
                piece.byExponent[group] = b * (logEnd - logShare * (1 - recent) / recent);
            }
        }
        scratch_.resize(moves.moves.size());
        for (std::size_t move = 0; move < scratch_.size(); ++move) {
            scratch_[move] = rates_.coefficient(move, passage.profile) * growth_[moves.group[move]];
        }
        const double mean = piece.series.setRates(moves.moves, scratch_, static_cast<int>(chances.size()));
        if (!(mean < mostJumps)) {
            throw TooFast();
        }
        const int terms = poissonTerms(mean, 1 + (hops - 1) / static_cast<int>(ends.size() - 1));
        piece.weights.resize(terms);
        setPoissonChances(mean, piece.weights);
        piece.series.expand(chances, terms);
        std::fill(chances.begin(), chances.end(), 0);
        for (int k = 0; k < terms; ++k) {
            const std::span<const double> power = piece.series.power(k);
            for (std::size_t step = 0; step < chances.size(); ++step) {
                chances[step] += piece.weights[k] * power[step];
            }
        }
    }
}

void PassageStack::pop(std::span<double> slopes, StepNumbers& gradient) {
    const StepMoves& moves = rates_.model().moves();
    for (bool done = false; !done;) {
        Piece& piece = pieces_[--used_];
        scratch_.assign(moves.moves.size(), 0);
        piece.series.pullBack(piece.weights, slopes, scratch_);
        for (std::size_t move = 0; move < scratch_.size(); ++move) {
            rates_.addSlope(gradient, move, piece.profile, scratch_[move], piece.byExponent[moves.group[move]]);
        }
        done = piece.first;
    }
}

void PassageMatrices::fill(std::span<double> matrices) {
    const std::vector<GradeMove>& moves = rates_.model().moves().moves;
    const std::vector<int>& own = panel_.withMatrix[profile_];
    const int size = rates_.model().steps();
    std::vector<double> leaving(size);
    chances_.resize(moves.size());
    for (std::size_t move = 0; move < moves.size(); ++move) {
        leaving[moves[move].from] += chances_[move] = rates_.coefficient(move, profile_);
    }
    const double pace = 1.02 * *std::max_element(leaving.begin(), leaving.end());
    double longest = 0;
    for (const int passage : own) {
        longest = std::max(longest, panel_.passages[passage].end);
    }
    if (!(pace * longest < mostJumps)) {
        throw TooFast();
    }
    std::for_each(chances_.begin(), chances_.end(), [&](double& chance) { chance /= pace; });

    const int terms = poissonTerms(pace * longest, std::min(size - 1, 2 * rates_.model().bands()));
    powers_ = Matrix(terms, size * size);
    Eigen::Map<Eigen::MatrixXd>(powers_.row(0).data(), size, size).setIdentity();
    for (int k = 1; k < terms; ++k) {
        const Eigen::Map<const Eigen::MatrixXd> before(powers_.row(k - 1).data(), size, size);
        Eigen::Map<Eigen::MatrixXd> after(powers_.row(k).data(), size, size);
        for (int step = 0; step < size; ++step) {
            after.col(step) = (1 - leaving[step] / pace) * before.col(step);
        }
        for (std::size_t move = 0; move < moves.size(); ++move) {
            after.col(moves[move].to) += chances_[move] * before.col(moves[move].from);
        }
    }
    weights_ = Matrix(static_cast<int>(own.size()), terms);
    for (int i = 0; i < weights_.rows(); ++i) {
        setPoissonChances(pace * panel_.passages[own[i]].end, weights_.row(i));
    }
    const Matrix sums = weights_ * powers_;
    for (int i = 0; i < sums.rows(); ++i) {
        std::copy(sums.row(i).begin(), sums.row(i).end(),
                  matrices.begin() + std::ptrdiff_t{sums.columns()} * panel_.passages[own[i]].matrix);
    }
}

void PassageMatrices::pullBack(std::span<const double> slopes, StepNumbers& gradient) const {
    const std::vector<GradeMove>& moves = rates_.model().moves().moves;
    const std::vector<int>& own = panel_.withMatrix[profile_];
    const Eigen::Index size = rates_.model().steps();
    Eigen::MatrixXd ofPassages(size * size, weights_.rows());
    for (int i = 0; i < weights_.rows(); ++i) {
        ofPassages.col(i) =
            Eigen::Map<const Eigen::VectorXd>(&slopes[size * size * panel_.passages[own[i]].matrix], size * size);
    }
    Eigen::MatrixXd ofPowers =
        ofPassages *
        Eigen::Map<const Eigen::MatrixXd>(weights_.values().data(), weights_.columns(), weights_.rows()).transpose();
    std::vector<double> ofMoves(moves.size());
    Eigen::VectorXd gain(size);
    for (int k = powers_.rows() - 1; k > 0; --k) {
        const Eigen::Map<const Eigen::MatrixXd> later(ofPowers.col(k).data(), size, size);
        const Eigen::Map<const Eigen::MatrixXd> power(powers_.row(k - 1).data(), size, size);
        Eigen::Map<Eigen::MatrixXd> earlier(ofPowers.col(k - 1).data(), size, size);
        earlier += later;
        for (std::size_t move = 0; move < moves.size(); ++move) {
            gain = chances_[move] * (later.col(moves[move].to) - later.col(moves[move].from));
            ofMoves[move] += gain.dot(power.col(moves[move].from));
            earlier.col(moves[move].from) += gain;
        }
    }
    for (std::size_t move = 0; move < moves.size(); ++move) {
        rates_.addSlope(gradient, move, profile_, ofMoves[move], 0);
    }
}

} // namespace sojourn::laws
