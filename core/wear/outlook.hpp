#pragma once

#include "core/base/numbers.hpp"
#include "core/wear/wear_law.hpp"

/// What lies ahead of an asset under a law of wear, in microseconds each, for ranking whole fleets.
namespace sojourn {

struct LastSeen {
    int state = 0;
    /// Its age then, and the time from then to now.
    double age = 0;
    double since = 0;
};

struct Outlook {
    /// That it has failed since it was last seen.
    double failedUnseen = 0;
    /// These two take it to be still in service now. The life is infinite unless failure is certain.
    double chance = 0;
    double remainingLife = undefined;
};

/// For every law but Weibull stays. One object serves one thread.
class MarkovOutlooks {
public:
    Outlook of(const WearLaw& wear, const LastSeen& seen, double within);

private:
    /// What a stretch of time does to an asset that is in service at its start.
    struct Stretch {
        double survives = 1;
        double fails = 0;
        double served = 0;
    };
    Stretch advance(double length);
    void step(double length, Stretch& stretch);
    [[nodiscard]] double stepLength() const;
    double lifeAtPresentRates();

    const WearLaw* wear_ = nullptr;
    bool ages_ = false;
    double age_ = 0;
    /// Over the grades, given that the asset is in service.
    std::vector<double> spread_;
    /// For each move: a·t^b at the present age, its rise over the last step, and that rise per unit of time.
    std::vector<double> reached_;
    std::vector<double> hazard_;
    std::vector<double> rate_;
    std::vector<double> leaving_;
    std::vector<double> term_;
    std::vector<double> next_;
    std::vector<double> system_;
};

/// For Weibull stays: the asset was new at age 0, and entered its grade at an unknown age. The renewal
/// equations are solved once on a lattice of ages and times ahead, and each asset is read from that.
class WeibullOutlooks {
public:
    /// `furthest` holds the highest age and time since that will be asked for.
    /// Throws an Error if a move leads back to a better grade.
    WeibullOutlooks(const WearLaw& wear, const LastSeen& furthest, double within);
    [[nodiscard]] Outlook of(const LastSeen& seen) const;

private:
    /// By age, then by time ahead: the chances of no failure and of one, and the integral of the first.
    struct Grade {
        std::vector<double> survives;
        std::vector<double> fails;
        std::vector<double> served;
        /// By age.
        std::vector<double> life;
    };
    void fill(Grade& grade, const Stay& stay, const std::vector<double>& entry, const std::vector<double>& after,
              double lifeAfter, bool first) const;
    [[nodiscard]] double read(const std::vector<double>& table, double age, double ahead) const;

    double within_;
    double cell_;
    int ages_;
    int aheads_;
    std::vector<Grade> grades_;
};

} // namespace sojourn
