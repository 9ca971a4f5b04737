#include "core/fit/inspections/histories/history_model.hpp"

#include "core/fit/inspections/inspection_laws.hpp"
#include "core/numerics/roots.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/wear/law_traits.hpp"
#include "core/wear/weibull_steps.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn::laws {

namespace {

using Repairs = HistoryForm::Repairs;

Panel panelOfBands(const Histories& histories, const HistoryForm& form) {
    const bool ages = traitsOf(form.law).byAge() || (traitsOf(form.law).semiMarkov() && form.fromNew);
    if (!form.fine) {
        return panelOf(histories, form.options, ages, false);
    }
    Histories banded = histories;
    const Grading grading{.fine = form.fine};
    banded.states.resize(form.fine->gradeOf.size());
    for (std::size_t i = 0; i < banded.state.size(); ++i) {
        banded.state[i] = grading.bandRead(histories, i);
    }
    return panelOf(banded, {}, ages, false);
}

} // namespace

double highestShape(int steps) {
    return findRoot([&](double shape) { return steps * relativeVariance(shape) - 1.25; }, {1, 40}).inside;
}

HistoryModel::HistoryModel(const Histories& histories, HistoryForm form)
    : form_(std::move(form)), panel_(panelOfBands(histories, form_)),
      law_(panel_, form_.law, std::vector<bool>(panel_.moves.size(), true)),
      exact_(exactStates(histories, form_.options.exact)), entries_{0}, list_(law_.list()) {
    for (int band = 0; band < bands(); ++band) {
        const bool left = std::any_of(panel_.moves.begin(), panel_.moves.end(),
                                      [&](const GradeMove& move) { return move.from == band; });
        entries_.push_back(entries_.back() + (left && !form_.stepsInGrade.empty() ? form_.stepsInGrade[band] : 1));
    }
    addWear();
    const auto pairs = static_cast<double>(panel_.pairs.size());
    const auto improvements = static_cast<double>(panel_.improvements) + 1;
    firstJump_ = add(form_.fine ? 2 : 0, {-1, -12, 1, pairs / 20});
    const auto misreadings = static_cast<int>(form_.blurred ? 4 : form_.misread.size());
    // Below the bound, a true grade is always its own likeliest reading.
    firstMisreading_ =
        add(misreadings, {form_.blurred ? -1.8 : -2.7, -12, 0, 1 + improvements / std::max(misreadings, 1)});
    addRepairs(improvements);
    countStarts(histories);
    panel_.pairs = {};
    panel_.inspection = {};
    panel_.firstOfRun = {};
}

int HistoryModel::add(int count, Coordinate coordinate) {
    list_.insert(list_.end(), count, coordinate);
    return static_cast<int>(list_.size()) - count;
}

void HistoryModel::addWear() {
    const bool stays = traitsOf(form_.law).semiMarkov();
    const int count = static_cast<int>(panel_.moves.size());
    const auto addMove = [&](int from, int to, int group) {
        moves_.moves.push_back({from, to});
        moves_.group.push_back(group);
    };
    moves_.groups = count + (stays ? bands() : 0) + 1;
    for (int move = 0; move < count; ++move) {
        const auto [from, to] = panel_.moves[move];
        for (int step = entry(from); step < entry(from + 1); ++step) {
            for (int band = to; band < (form_.fine ? bands() : to + 1); ++band) {
                addMove(step, entry(band), move);
            }
        }
        // The work of a likelihood grows with the fastest rate, so the search is kept from idle extremes.
        Coordinate& rate = list_[law_.rateSlot(move)];
        rate.low = -14;
        rate.high -= std::log(stays ? 15 : 4);
        if (const int slot = law_.exponentSlot(move); slot >= 0) {
            list_[slot].low = std::log(stays ? 0.35 : 0.2);
            list_[slot].high = std::log(stays ? highestShape(entry(from + 1) - entry(from)) : 8);
        }
    }
    for (int band = 0; band < bands(); ++band) {
        for (int step = entry(band); step + 1 < entry(band + 1); ++step) {
            addMove(step, step + 1, count + band);
        }
    }
}

void HistoryModel::addRepairs(double information) {
    for (int from = 1; from < bands() && form_.repairs != Repairs::None; ++from) {
        for (int to = 0; to < (form_.repairs == Repairs::Renewals ? 1 : from); ++to) {
            if (form_.repairs == Repairs::BetweenGrades && form_.fine &&
                form_.fine->gradeOf[to] == form_.fine->gradeOf[from]) {
                continue;
            }
            repairs_.push_back({from, to});
            for (int step = entry(from); step < entry(from + 1); ++step) {
                moves_.moves.push_back({step, entry(to)});
                moves_.group.push_back(moves_.groups - 1);
            }
        }
    }
    const bool pooled = form_.repairs == Repairs::Pooled || form_.repairs == Repairs::BetweenGrades;
    const int rates = pooled ? bands() - 1 : static_cast<int>(repairs_.size());
    const double each = 1 + information / std::max(rates, 1) / (form_.misreads() ? 4 : 1);
    const double logGap = std::log(panel_.meanGap);
    firstRepair_ = add(rates, {std::log(pooled ? 0.1 : 0.04) - logGap, -15 - logGap, 1.5 - logGap, each});
    add(pooled ? bands() - 2 : 0, {0, -12, 8, each});
}

void HistoryModel::countStarts(const Histories& histories) {
    const Grading grading{.fine = form_.fine};
    startShares_ = Matrix(1 + static_cast<int>(histories.workKinds.size()), bands());
    std::fill(startShares_.values().begin(), startShares_.values().end(), 0.5);
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        const std::size_t first = histories.first[asset] + (histories.isAdded(histories.first[asset]) ? 1 : 0);
        for (std::size_t i = first; i < histories.first[asset + 1]; ++i) {
            if (const RecordedWork* job = workBefore(histories, asset, i); job != nullptr || i == first) {
                ++startShares_(job != nullptr ? 1 + job->kind : 0, grading.bandRead(histories, i));
            }
        }
    }
    firstStart_ = static_cast<int>(list_.size());
    for (int kind = form_.fromNew ? 1 : 0; kind < startShares_.rows() && !form_.misread.empty(); ++kind) {
        for (int band = 1; band < bands(); ++band) {
            add(1, {std::log(startShares_(kind, band) / startShares_(kind, 0)), -14, 14, startShares_(kind, band)});
        }
    }
    startShares_.normaliseRows();
}

bool HistoryModel::mayBeRead(int band, int as) const {
    return band == as || form_.blurred ||
           std::count(form_.misread.begin(), form_.misread.end(), GradeMove{band, as}) > 0;
}

double HistoryModel::addPrior(std::span<const double> point, std::span<double> gradient) const {
    constexpr double variance = 4;
    double sum = 0;
    for (std::size_t i = 0; i < point.size() && form_.fine; ++i) {
        const double away = point[i] - list_[i].start;
        sum -= away * away / variance / 2;
        gradient[i] -= away / variance;
    }
    return sum;
}

WearLaw Peak::wear(std::span<const double> point, std::span<const double> covariates) const {
    return histories ? histories->wear(point, covariates) : coordinates.wear(point, covariates);
}

} // namespace sojourn::laws
