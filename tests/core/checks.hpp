#pragma once

#include "core/base/random.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <functional>
#include <span>

namespace sojourn::test {

/// Within a relative tolerance, or an absolute one. Equal infinities are close.
testing::AssertionResult close(double found, double expected, double relative = 1e-9, double absolute = 0);
testing::AssertionResult close(std::span<const double> found, std::span<const double> expected, double relative = 1e-9,
                               double absolute = 0);

testing::AssertionResult mentions(const std::string& text, const std::vector<std::string>& words);
/// The work throws an Error with a remedy, whose message has all the words.
testing::AssertionResult refuses(const std::function<void()>& work, const std::vector<std::string>& words);

/// Checks a property on `cases` random streams, the same in every run. It stops at a failure and names its seed.
/// The property uses the usual EXPECT and ASSERT macros.
void forAll(int cases, const std::function<void(Random&)>& property);

} // namespace sojourn::test
