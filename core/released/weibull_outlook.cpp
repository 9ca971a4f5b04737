#include "core/released/weibull_outlook.hpp"

#include "core/base/error.hpp"
#include "core/chain/transient/survival_table.hpp"

#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

constexpr double cells = 400;

/// Masses at the nodes 0, 1, 2, ..., each standing for the half cell on either side.
using Lattice = std::vector<double>;

Lattice stayLattice(const Stay& stay, double cell, std::size_t size) {
    Lattice masses(size);
    double before = 1;
    for (std::size_t node = 0; node < size; ++node) {
        const double after = staySurvival(stay, (static_cast<double>(node) + 0.5) * cell);
        masses[node] = before - after;
        before = after;
    }
    return masses;
}

void addConvolution(Lattice& sum, const Lattice& first, const Lattice& second, double factor) {
    for (std::size_t i = 0; i < sum.size(); ++i) {
        for (std::size_t j = 0; first[i] > 0 && i + j < sum.size(); ++j) {
            sum[i + j] += factor * first[i] * second[j];
        }
    }
}

/// The mean of what a stay lasts beyond a time, counting 0 for one that ends before.
double meanBeyond(const Stay& stay, double time) {
    namespace policies = boost::math::policies;
    using Quiet = policies::policy<policies::promote_double<false>, policies::overflow_error<policies::ignore_error>>;
    const double hazard = std::pow(time / stay.first, stay.second);
    return hazard > 700 ? 0 : stay.first / stay.second * boost::math::tgamma(1 / stay.second, hazard, Quiet());
}

void checkNoMoveBack(const WearLaw& wear) {
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        if (wear.moves[move].to < wear.moves[move].from && wear.chance(move) > 0) {
            throw Error::cannotBeMet(
                {}, "Under Weibull stays, assets can be ranked only if no transition leads to a better grade.",
                "Choose another law, or leave out those transitions.")
                .mendedBy({"--model", "--allow"});
        }
    }
}

} // namespace

WeibullOutlooks::WeibullOutlooks(const WearLaw& wear, const LastSeen& furthest, double within)
    : within_(within), cell_((furthest.age + furthest.since + within) / cells),
      ages_(static_cast<int>(furthest.age / cell_) + 2),
      aheads_(static_cast<int>((furthest.since + within) / cell_) + 2), grades_(wear.states - 1) {
    checkNoMoveBack(wear);
    const std::size_t size = ages_ + aheads_;
    const int failed = wear.states - 1;
    std::vector<Lattice> stays(wear.states, Lattice(size));
    // The age at which each grade is entered, and the time from then to failure. Moves only lead to worse grades.
    std::vector<Lattice> entries = stays;
    std::vector<Lattice> rests(wear.states, Lattice(aheads_));
    std::vector<double> lives(wear.states);
    entries.front().front() = rests.back().front() = 1;
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        const auto [from, to] = wear.moves[move];
        if (const std::optional<Stay> stay = wear.stay(from)) {
            stays[from] = stayLattice(*stay, cell_, size);
            addConvolution(entries[to], entries[from], stays[from], wear.chance(move));
        }
    }
    for (int grade = failed - 1; grade >= 0; --grade) {
        Lattice after(aheads_);
        double lifeAfter = 0;
        for (std::size_t move = 0; move < wear.moves.size(); ++move) {
            if (wear.moves[move].from == grade && wear.chance(move) > 0) {
                lifeAfter += wear.chance(move) * lives[wear.moves[move].to];
                for (int node = 0; node < aheads_; ++node) {
                    after[node] += wear.chance(move) * rests[wear.moves[move].to][node];
                }
            }
        }
        const std::optional<Stay> stay = wear.stay(grade);
        lives[grade] = stay ? stay->mean() + lifeAfter : infinity;
        if (stay) {
            addConvolution(rests[grade], after, stays[grade], 1);
            fill(grades_[grade], *stay, entries[grade], after, lifeAfter, grade == 0);
        }
    }
}

void WeibullOutlooks::fill(Grade& grade, const Stay& stay, const std::vector<double>& entry,
                           const std::vector<double>& after, double lifeAfter, bool first) const {
    const int size = ages_ + aheads_;
    std::vector<double> longer(size);
    std::vector<double> beyond(ages_);
    for (int node = 0; node < size; ++node) {
        longer[node] = staySurvival(stay, node * cell_);
        if (node < ages_) {
            beyond[node] = meanBeyond(stay, node * cell_);
        }
    }
    std::vector<double> failedBy(aheads_);
    for (int node = 0; node < aheads_; ++node) {
        failedBy[node] = std::min(1.0, after[node] + (node > 0 ? failedBy[node - 1] : 0));
    }
    // Of all that entered before the present age, what is still in the grade at each later one.
    std::vector<double> earlier(size);
    std::vector<double> staying(aheads_);
    for (int age = 0; age < ages_; ++age) {
        // Half of what the present node stands for is yet to enter. A floor serves ages at which nothing has.
        const double entering = first ? entry[age] : std::max(entry[age] / 2, 1e-280);
        double left = entering * beyond.front();
        for (int node = 0; node < age; ++node) {
            left += entry[node] * beyond[age - node];
        }
        const double present = earlier[age] + entering;
        for (int ahead = 0; ahead < aheads_; ++ahead) {
            // Past all reasonable ages, the stay ends at once.
            staying[ahead] = present > 0 ? (earlier[age + ahead] + entering * longer[ahead]) / present
                                         : static_cast<double>(ahead == 0);
            double fails = 0;
            double survives = staying[ahead];
            for (int node = 0; node < ahead; ++node) {
                const double leaves = staying[node] - staying[node + 1];
                fails += leaves * failedBy[ahead - node - 1];
                survives += leaves * (1 - failedBy[ahead - node - 1]);
            }
            grade.served.push_back(ahead > 0 ? grade.served.back() + cell_ * (grade.survives.back() + survives) / 2
                                             : 0);
            grade.survives.push_back(survives);
            grade.fails.push_back(fails);
        }
        grade.life.push_back((present > 0 ? left / present : 0) + lifeAfter);
        for (int node = age; node < size; ++node) {
            earlier[node] += entry[age] * longer[node - age];
        }
    }
}

double WeibullOutlooks::read(const std::vector<double>& table, double age, double ahead) const {
    const int row = static_cast<int>(age / cell_);
    const int column = static_cast<int>(ahead / cell_);
    const auto along = [&](int at) {
        const std::size_t place = static_cast<std::size_t>(at) * aheads_ + column;
        return std::lerp(table[place], table[place + 1], ahead / cell_ - column);
    };
    return std::lerp(along(row), along(row + 1), age / cell_ - row);
}

Outlook WeibullOutlooks::of(const LastSeen& seen) const {
    const Grade& grade = grades_[seen.state];
    if (grade.life.empty()) {
        return {0, 0, infinity};
    }
    const double then = seen.since + within_;
    const double failed = read(grade.fails, seen.age, seen.since);
    const double alive = read(grade.survives, seen.age, seen.since);
    if (alive < 1e-12) {
        return {1, 1, 0};
    }
    // Each way keeps its digits where the other would lose them.
    const double fails =
        failed < 0.5 ? read(grade.fails, seen.age, then) - failed : alive - read(grade.survives, seen.age, then);
    const double served = read(grade.served, seen.age, then);
    const auto row = static_cast<std::size_t>(seen.age / cell_);
    const double life = std::isinf(grade.life[row]) ? infinity
                                                    : std::lerp(grade.life[row], grade.life[row + 1],
                                                                seen.age / cell_ - static_cast<double>(row));
    const double chance = std::clamp(fails / alive, 0.0, 1.0);
    // The mean life less what is behind is too small a difference to trust once few are left, and those go at a steady
    // rate.
    if (alive < 0.01 && chance > 0 && std::isfinite(life)) {
        return {failed, chance, (served - read(grade.served, seen.age, seen.since)) / fails};
    }
    return {failed, chance, std::max(0.0, (life - read(grade.served, seen.age, seen.since)) / alive)};
}

} // namespace sojourn
