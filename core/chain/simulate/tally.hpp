#pragma once

#include "core/chain/simulate/walker.hpp"

namespace sojourn {

/// One asset's walk from the chain's start, with a count of where it has been.
class Tally {
public:
    Tally(Chain chain, std::uint64_t seed);
    Tally(const Tally&) = delete;
    Tally& operator=(const Tally&) = delete;

    /// Makes this many moves, or fewer if the walk ends.
    void advance(std::size_t moves);

    [[nodiscard]] const Chain& chain() const { return chain_; }
    [[nodiscard]] int state() const { return here_.state; }
    /// Where the next move leads. Nothing in a state that is never left.
    [[nodiscard]] std::optional<int> next() const { return ended_ ? std::nullopt : std::optional(next_.state); }
    [[nodiscard]] std::size_t moves() const { return moves_; }
    [[nodiscard]] double time() const { return here_.time; }

    /// Of the stays completed so far. A state that is never left takes all the time in the end.
    [[nodiscard]] std::vector<double> timeShares() const;
    [[nodiscard]] std::vector<double> visitShares() const;

private:
    Chain chain_;
    Walker walker_;
    Random random_;
    Walker::Position here_;
    Walker::Position next_;
    bool ended_;
    std::size_t moves_ = 0;
    std::vector<double> times_;
    std::vector<double> visits_;
};

} // namespace sojourn
