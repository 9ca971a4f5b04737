#include "core/base/random.hpp"
#include "core/decide/search/grid.hpp"
#include "core/decide/search/search.hpp"
#include "core/numerics/box_search.hpp"
#include "core/project/formulas.hpp"

#include "core/chain/compile/compiled_model.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using Point = std::vector<double>;
using Method = BoxSearch::Method;

/// Maps 0 to 1 onto a parameter's bounds. Positive values are spread almost logarithmically, because
/// the best rate within 0 to 1000 is as likely to be 0.5 as 500.
class Scale {
public:
    explicit Scale(Range bounds) : bounds_(bounds) {
        if (bounds.low >= 0 && bounds.high > bounds.low) {
            bend_ = std::log(bounds.high / (bounds.low > 0 ? bounds.low : bounds.high * 1e-4));
        }
    }

    [[nodiscard]] double value(double position) const {
        if (position <= 1e-10 || position >= 1 - 1e-10) {
            return position < 0.5 ? bounds_.low : bounds_.high;
        }
        const double share = bend_ > 0 ? std::expm1(bend_ * position) / std::expm1(bend_) : position;
        return bounds_.low + share * (bounds_.high - bounds_.low);
    }

    [[nodiscard]] double position(double value) const {
        const double width = bounds_.high - bounds_.low;
        const double share = width > 0 ? std::clamp((value - bounds_.low) / width, 0.0, 1.0) : 0;
        return std::min(1.0, bend_ > 0 ? std::log1p(share * std::expm1(bend_)) / bend_ : share);
    }

private:
    Range bounds_;
    double bend_ = 0;
};

class ContinuousSearch {
public:
    ContinuousSearch(const Project& project, const Search& search, const Progress& progress)
        : search_(search), progress_(progress), parameters_(variedParameters(project, namesOf(search.vary))),
          scorer_(project, parameters_, search.objective, progress), leaders_(search), values_(parameters_.size()),
          scanSize_(std::clamp<std::size_t>(300'000 / (workloadOf(project).transitions + 1), 20, 2000)) {
        const std::vector<double> written = writtenValues(project);
        for (std::size_t i = 0; i < parameters_.size(); ++i) {
            scales_.emplace_back(search.vary[i].bounds);
            present_.push_back(scales_[i].position(written[parameters_[i]]));
        }
    }

    Leaders run() {
        std::vector<Candidate> scanned = scan();
        if (!leaders_.best() && leaders_.mostAvailable()) {
            figure_ = search_.maxStops ? &Score::strain : &Score::unavailability;
            for (const Point& start : promising(scanned)) {
                refine(start, Method::Slsqp);
            }
            refine(positionOf(*leaders_.mostAvailable()), Method::Subplex);
            figure_ = &Score::loss;
            scanned.push_back({positionOf(*leaders_.mostAvailable()), leaders_.mostAvailable()->score});
        }
        if (leaders_.best() && std::isfinite(leaders_.best()->score.loss)) {
            const std::vector<Point> starts = promising(scanned);
            for (std::size_t i = 0; i < starts.size(); ++i) {
                progress_.report(0.5 + 0.4 * static_cast<double>(i) / static_cast<double>(starts.size()));
                refine(starts[i], Method::Slsqp);
            }
            // These need no gradient, and so get past kinks and the edges of the impossible.
            refine(positionOf(*leaders_.best()), Method::Subplex);
            refine(positionOf(*leaders_.best()), limited() ? Method::Cobyla : Method::NelderMead);
        }
        return leaders_;
    }

private:
    [[nodiscard]] bool limited() const { return search_.limited() && figure_ == &Score::loss; }

    [[nodiscard]] Point positionOf(const Candidate& candidate) const {
        Point position;
        for (std::size_t i = 0; i < scales_.size(); ++i) {
            position.push_back(scales_[i].position(candidate.values[i]));
        }
        return position;
    }

    Score score(std::span<const double> position) {
        progress_.check();
        for (std::size_t i = 0; i < scales_.size(); ++i) {
            values_[i] = scales_[i].value(position[i]);
        }
        Score found = scorer_.at(values_);
        found.strain = search_.strain(found);
        leaders_.consider(values_, found);
        return found;
    }

    /// Seeded points over the bounds, a share of them on the bounds themselves. Their `values` are positions.
    std::vector<Candidate> scan() {
        std::vector<Candidate> scanned{{present_, score(present_)}};
        for (std::size_t i = 0; i < scanSize_; ++i) {
            progress_.report(0.5 * static_cast<double>(i) / static_cast<double>(scanSize_));
            Random random(1, i);
            Point position;
            for (std::size_t axis = 0; axis < scales_.size(); ++axis) {
                const double drawn = std::clamp(1.2 * random.uniform() - 0.1, 0.0, 1.0);
                const Range bounds = search_.vary[axis].bounds;
                position.push_back(i % 2 == 0 ? drawn
                                              : scales_[axis].position(std::lerp(bounds.low, bounds.high, drawn)));
            }
            scanned.push_back({position, score(position)});
        }
        return scanned;
    }

    /// The best few points that lie apart from each other.
    [[nodiscard]] std::vector<Point> promising(std::vector<Candidate> scanned) const {
        constexpr std::size_t most = 5;
        std::erase_if(scanned,
                      [&](const Candidate& c) { return limited() ? !search_.allows(c.score) : !c.score.possible(); });
        std::stable_sort(scanned.begin(), scanned.end(),
                         [&](const Candidate& a, const Candidate& b) { return a.score.*figure_ < b.score.*figure_; });
        std::vector<Point> starts;
        for (const Candidate& candidate : scanned) {
            const auto near = [&](const Point& start) {
                return std::equal(start.begin(), start.end(), candidate.values.begin(),
                                  [](double a, double b) { return std::abs(a - b) < 0.15; });
            };
            if (starts.size() < most && std::none_of(starts.begin(), starts.end(), near)) {
                starts.push_back(candidate.values);
            }
        }
        return starts;
    }

    /// Of order 1 near the start. Subplex knows no constraints, so it sees a point past the limit as impossible.
    double objective(std::span<const double> position) {
        const Score found = score(position);
        const bool barred = !found.possible() || (method_ == Method::Subplex && limited() && !search_.allows(found));
        return barred ? 1e6 : std::clamp(found.*figure_ / magnitude_, -1e6, 1e6);
    }

    /// Aims a little inside the limit, so that the last point meets it despite rounding.
    double excess(std::span<const double> position) {
        const Score found = score(position);
        return found.possible() ? std::min(search_.strain(found) - 1, 1e6) + 1e-9 : 1e6;
    }

    /// One of the two above, with its gradient by central differences.
    BoxSearch::Function withGradient(double (ContinuousSearch::*function)(std::span<const double>)) {
        return [this, function](std::span<const double> position, std::span<double> gradient) {
            Point moved(position.begin(), position.end());
            for (std::size_t i = 0; i < gradient.size(); ++i) {
                constexpr double nudge = 1e-6;
                const double high = moved[i] = std::min(1.0, position[i] + nudge);
                const double above = (this->*function)(moved);
                const double low = moved[i] = std::max(0.0, position[i] - nudge);
                gradient[i] = (above - (this->*function)(moved)) / (high - low);
                moved[i] = position[i];
            }
            return (this->*function)(moved);
        };
    }

    /// Every point that the search tries is offered to the leaders, so its own result is not needed.
    void refine(Point position, Method method) {
        const double atStart = std::abs(score(position).*figure_);
        magnitude_ = std::isnormal(atStart) ? atStart : 1;
        method_ = method;
        BoxSearch box{.low = Point(position.size(), 0),
                      .high = Point(position.size(), 1),
                      .step = 0.02,
                      .mostEvaluations = method == Method::Slsqp ? 150 : static_cast<int>(300 * position.size())};
        if (limited() && method != Method::Subplex) {
            box.constraint = withGradient(&ContinuousSearch::excess);
        }
        box.run(method, position, withGradient(&ContinuousSearch::objective));
    }

    const Search& search_;
    Progress progress_;
    std::vector<std::size_t> parameters_;
    Scorer scorer_;
    Leaders leaders_;
    std::vector<Scale> scales_;
    Point present_;
    std::vector<double> values_;
    std::size_t scanSize_;

    double Score::*figure_ = &Score::loss;
    double magnitude_ = 1;
    Method method_ = Method::Slsqp;
};

} // namespace

Leaders searchContinuously(const Project& project, const Search& search, const Progress& progress) {
    return ContinuousSearch(project, search, progress).run();
}

} // namespace sojourn
