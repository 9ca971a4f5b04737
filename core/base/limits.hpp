#pragma once

#include <cstddef>

/// Input past one of these is refused before the memory for it is taken.
namespace sojourn::limits {

inline constexpr std::size_t fileBytes = std::size_t{1} << 30U;
inline constexpr int nesting = 64;
inline constexpr std::size_t states = 250'000;
inline constexpr std::size_t transitions = 5'000'000;
inline constexpr std::size_t recordRows = 5'000'000;
inline constexpr std::size_t sweepPoints = 1'000'000;
inline constexpr std::size_t searchPoints = 100'000'000;

} // namespace sojourn::limits
