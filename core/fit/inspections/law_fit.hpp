#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"
#include "core/numerics/matrix.hpp"
#include "core/records/histories/histories.hpp"
#include "core/wear/deterioration.hpp"
#include "core/wear/wear_law.hpp"

namespace sojourn {

namespace laws {
struct Peak;
}

struct ModelChoice;

/// An estimate with its standard error and 95 % interval, which are undefined unless it is determined.
struct Uncertain {
    double value = undefined;
    double se = undefined;
    double low = undefined;
    double high = undefined;
    /// The records pin it down: the likelihood is not flat along it, and it is not on a boundary.
    bool determined = false;
};

struct LawParameter : Uncertain {
    /// Coefficient and Exponent are a power law's a and b. Chance is a branch's share of the ends of a Weibull stay.
    enum class Kind { Rate, Coefficient, Exponent, Scale, Shape, Chance, Multiplier };

    Kind kind = Kind::Rate;
    /// As in the command's answer: "rate", "1>2", "1>2 a", "1 scale", "Site=inland".
    std::string name;
    /// For people: "Rate from 1 to 2".
    std::string label;
    /// Its move in LawFit::moves, or the first of those that share it.
    std::size_t move = 0;
    /// For a multiplier, its position among all the levels and numbers that have one.
    std::size_t effect = 0;
    /// For an exponent, shape or multiplier: the Wald test that it is 1.
    double pValue = undefined;
};

struct LawEstimates {
    std::vector<LawParameter> parameters;
    /// Of the parameters' logarithms (for a chance, its logit); 0 for one that is not determined.
    Matrix covariance;
};

struct MeanStay : Uncertain {
    int state = 0;
    /// Under a power law, the stay depends on when it begins: this is the mean age at entry in the records.
    double fromAge = 0;
};

/// A covariate of a fit. Its value for an asset is a number, or the position of a level.
struct FittedCovariate {
    std::string name;
    std::vector<std::string> levels;
    /// The first level, or the mean.
    double typical = 0;
};

/// One law, fitted to inspections by maximum likelihood. Its own parameters are for the first level
/// of each categorical covariate and 0 of each numeric one.
struct LawFit : LawEstimates {
    Law law = Law::PerState;
    std::vector<std::string> states;
    TimeUnit unit = TimeUnit::Year;
    std::vector<GradeMove> moves;
    std::vector<FittedCovariate> covariates;

    /// Of the records, given each asset's first inspection unless that may be misread; experts' judgements are not part
    /// of it.
    double logLikelihood = undefined;
    int freeParameters = 0;
    bool converged = false;
    /// For a typical asset, in each state that has a way out.
    std::vector<MeanStay> meanStays;

    /// Pairs used, and those left out because the moves cannot produce them.
    std::size_t pairs = 0;
    std::size_t improvements = 0;
    /// Further pairs left out, because a whole history ends at its first improvement.
    std::size_t afterCut = 0;
    /// Pairs used, by state from and to.
    std::vector<std::vector<std::size_t>> counts;
    std::vector<std::string> warnings;
    std::shared_ptr<const laws::Peak> peak;
    /// For a typical asset, from new to the last grade with no work done.
    Uncertain meanLife;
    /// The misgrading and unrecorded repairs that were fitted with the law, which is of wear alone.
    Grading grading;
    /// Null unless it was chosen as the best model. The intervals of stays and life then span its close rivals too.
    std::shared_ptr<const ModelChoice> choice;

    [[nodiscard]] double aic() const { return 2 * (freeParameters - logLikelihood); }
    /// The names of the parameters that the records cannot determine.
    [[nodiscard]] std::vector<std::string> undetermined() const;
    [[nodiscard]] bool sound() const { return converged && undetermined().empty(); }
    /// A value for each covariate.
    [[nodiscard]] std::vector<double> typicalAsset() const;
};

/// Throws an Error if the options do not suit the records, or the law needs ages that they lack.
/// With `cutHistories`, any law uses only the pairs that the Weibull law can.
LawFit fitLaw(const Histories& histories, Law law, const LawOptions& options = {}, const Progress& progress = {},
              bool cutHistories = false);

/// For an asset with these values of the covariates; none means a typical one. `wearOf` takes about a microsecond.
WearLaw wearOf(const LawFit& fit, std::span<const double> asset = {});
/// The same as a function, which keeps a reference to the fit.
WearOfAsset lawsOf(const LawFit& fit);
/// The fitted law for assets of every kind. `asset` stands for those whose covariates are not given.
std::shared_ptr<const Deterioration> deteriorationOf(const LawFit& fit, std::span<const double> asset = {});
LawEstimates estimatesFor(const LawFit& fit, std::span<const double> asset = {});
std::vector<MeanStay> meanStaysFor(const LawFit& fit, std::span<const double> asset = {});

Uncertain meanLifeFor(const LawFit& fit, std::span<const double> asset = {});

/// The law as the doubt of the fit would have it: draw number `draw` from the normal distribution of its coordinates,
/// or those of a close rival. What the records cannot determine stays as it is.
std::shared_ptr<const Deterioration> drawnDeterioration(const LawFit& fit, std::span<const double> asset,
                                                        std::uint64_t draw);

/// A typical asset, changed by texts such as "Site=inland" and "Load=12". Throws an Error for one that is unknown.
std::vector<double> assetWith(const LawFit& fit, std::span<const std::string> values);
/// "Site inland and Load 12"; empty without covariates.
std::string describeAsset(const LawFit& fit, std::span<const double> asset = {});

} // namespace sojourn
