#pragma once

#include "core/chain/steady/elimination.hpp"
#include "core/chain/steady/renewals.hpp"

#include <array>

namespace sojourn {

/// One number for each role.
struct ByRole {
    std::array<double, allRoles.size()> parts{};

    double& operator[](Role role) { return parts[static_cast<std::size_t>(role)]; }
    double operator[](Role role) const { return parts[static_cast<std::size_t>(role)]; }
    [[nodiscard]] double total() const { return (*this)[Role::Operating] + notOperating(); }
    [[nodiscard]] double notOperating() const { return parts[1] + parts[2] + parts[3] + parts[4]; }
};

/// The long run of a chain from its start. Its rates must not change with age.
struct LongRun {
    /// Each state's share of time.
    std::vector<double> shares;
    /// How often each of the chain's edges is taken, per unit of time.
    std::vector<double> flows;
    /// With phases the rates, costs and rewards vary, so these do not follow from the shares and flows.
    struct OverPhases {
        ByRole cost;
        std::vector<double> entries;
        std::vector<double> rewards;
        double failures = 0;
        double stops = 0;
    };
    std::optional<OverPhases> overPhases;

    [[nodiscard]] double reward(const Chain& chain, std::size_t reward) const;
    [[nodiscard]] ByRole time(const Chain& chain) const;
    /// Per unit of time, by the role of the state in which it is paid.
    [[nodiscard]] ByRole cost(const Chain& chain) const;
    /// How often each state is entered, from itself too.
    [[nodiscard]] std::vector<double> entries(const Chain& chain) const;
    [[nodiscard]] double failureFrequency(const Chain& chain) const;
    /// How often the asset goes out of service. An inspection that leads straight on to work is one stop.
    [[nodiscard]] double stopFrequency(const Chain& chain) const;
};

/// Each closed class is solved, and weighted by the chance of ending in it.
LongRun longRunOf(const Chain& chain, const Progress& progress = {});

/// The same for the nodes of any graph.
std::vector<double> sharesFrom(const Graph& graph, int start, const Progress& progress);

/// The long run of one chain at many values of its rates, as in a search. A point takes no
/// allocation unless a rate of 0 has cut the chain apart; such a point goes through longRunOf.
class LongRunSeries {
public:
    /// Keeps a reference to the chain, whose shape must not change.
    LongRunSeries(const Chain& chain, const Progress& progress);
    /// For the chain's rates as they are now. The reference is valid until the next call.
    const LongRun& solve();

private:
    const Chain& chain_;
    Progress progress_;
    Renewals renewals_;
    std::optional<Elimination> elimination_;
    std::vector<double> nodeShares_;
    LongRun result_;
};

} // namespace sojourn
