#pragma once

#include "core/wear/outlook.hpp"

namespace sojourn {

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
