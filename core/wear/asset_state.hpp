#pragma once

#include <span>
#include <vector>

namespace sojourn {

/// What is known of an asset: the chance of each way that it may stand. With counts in place of chances, it is a
/// fleet of assets that have the same covariates.
struct AssetState {
    struct Share {
        int grade = 0;
        double chance = 1;
        double age = 0;
        /// Among those of the wear, which tell more than the grade does.
        int step = 0;
    };

    /// A new asset, unless changed.
    std::vector<Share> shares{Share()};
    /// None means a typical asset.
    std::vector<double> covariates;

    /// The total in each grade.
    [[nodiscard]] std::vector<double> chances(int grades) const;
    /// Multiplies each grade's shares by its factor, and drops those that come to nothing.
    void weigh(std::span<const double> factors);
    /// Joins the shares of a step that are alike in age, keeping its mean, so that at most `most` are left in each
    /// step.
    /// The error in what follows is of second order in the spread that is lost.
    void merge(int most);
};

/// What a treatment does to an asset, by its true grade.
struct TreatmentEffect {
    struct Outcome {
        int from = 0;
        /// The grade at whose start the asset then stands.
        int to = 0;
        /// Otherwise, and in a grade that has no outcome, nothing changes.
        double success = 1;
        /// The age goes back to 0, rather than being kept.
        bool asNew = false;
    };

    std::vector<Outcome> outcomes;
};

} // namespace sojourn
