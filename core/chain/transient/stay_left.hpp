#pragma once

#include "core/base/random.hpp"
#include "core/chain/transient/survival_table.hpp"

namespace sojourn {

class GeneralCourse;

/// What is left of a stay that is not exponential and began at an unknown time.
struct StayLeft {
    /// A fixed stay that was entered at a known moment ends at one.
    struct Ending {
        double time;
        double chance;
    };
    std::vector<Ending> endings;
    /// The chance of staying longer, apart from those.
    SurvivalTable smooth;
    /// The age that it was worked out for. That is not the age asked for if the model makes it all but
    /// impossible to be in the state then, but the nearest at which it does not.
    double age = 0;

    [[nodiscard]] double mean() const;
    [[nodiscard]] double draw(Random& random) const;
};

/// Works out stays left, for an asset that was new in the chain's start at age 0 and is found in a
/// state at a later age. It keeps the asset's course from new, so that further outsets cost little.
class StaysLeft {
public:
    /// Keeps a reference to the chain.
    StaysLeft(const Chain& chain, Accuracy accuracy, Progress progress);
    ~StaysLeft();

    /// Nothing if the stay has no memory, or the age is 0.
    /// Throws an Error if the asset cannot be in the state at that age.
    std::optional<StayLeft> at(const Outset& outset);
    /// The chance that an asset is in the state at that age.
    double chance(const Outset& outset);

private:
    GeneralCourse& courseFromNew(bool fine);
    double nearestLikelyAge(const Outset& outset);

    const Chain& chain_;
    Accuracy accuracy_;
    Progress progress_;
    /// The second is for states that are unlikely.
    std::array<std::unique_ptr<GeneralCourse>, 2> courses_;
};

/// As the other courseOf, with the stay left already worked out.
std::unique_ptr<Course> courseOf(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left,
                                 Accuracy accuracy, const Progress& progress);

} // namespace sojourn
