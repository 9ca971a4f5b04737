#include "core/chain/simulate/tally.hpp"

namespace sojourn {
namespace {

std::vector<double> sharesOf(std::vector<double> parts, double whole) {
    for (double& part : parts) {
        part = whole > 0 ? part / whole : 0;
    }
    return parts;
}

} // namespace

Tally::Tally(Chain chain, std::uint64_t seed)
    : chain_(std::move(chain)), walker_(chain_), random_(seed, 0), here_(walker_.start({chain_.start})), next_(here_),
      ended_(!walker_.step(next_, random_)), times_(chain_.size()), visits_(chain_.size()) {}

void Tally::advance(std::size_t moves) {
    for (; moves > 0 && !ended_; --moves, ++moves_) {
        times_[here_.state] += next_.time - here_.time;
        ++visits_[here_.state];
        here_ = next_;
        ended_ = !walker_.step(next_, random_);
    }
}

std::vector<double> Tally::timeShares() const {
    if (!ended_) {
        return sharesOf(times_, here_.time);
    }
    std::vector<double> shares(times_.size());
    shares[here_.state] = 1;
    return shares;
}

std::vector<double> Tally::visitShares() const {
    return sharesOf(visits_, static_cast<double>(moves_));
}

} // namespace sojourn
