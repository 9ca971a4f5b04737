#pragma once

#include <cstdint>
#include <limits>

namespace sojourn {

/// A random stream (SplitMix64) named by a seed and a run's number. Starting one costs nothing, so
/// every run has its own and an answer does not depend on which thread did which run.
/// It is a UniformRandomBitGenerator, for Boost's distributions, which are the same everywhere.
class Random {
public:
    using result_type = std::uint64_t;

    Random(std::uint64_t seed, std::uint64_t run) : state_(mix(mix(seed + increment) ^ (run * increment))) {}

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
    result_type operator()() { return mix(state_ += increment); }

    /// Uniform between 0 and 1, never either.
    double uniform() { return (static_cast<double>((*this)() >> 12U) + 0.5) * 0x1p-52; }

private:
    static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15ULL;
    static constexpr std::uint64_t mix(std::uint64_t z) {
        z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9ULL;
        z = (z ^ (z >> 27U)) * 0x94d049bb133111ebULL;
        return z ^ (z >> 31U);
    }
    std::uint64_t state_;
};

} // namespace sojourn
