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

/// For a law whose steps are its grades. One object serves one thread.
class MarkovOutlooks {
public:
    Outlook of(const WearLaw& wear, const LastSeen& seen, double within);
    /// For an asset with these chances of the grades when it was last seen.
    Outlook of(const WearLaw& wear, std::span<const double> chances, const LastSeen& seen, double within);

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

} // namespace sojourn
