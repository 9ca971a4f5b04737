#include "tests/core/checks.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {

testing::AssertionResult close(double found, double expected, double relative, double absolute) {
    if (found == expected ||
        (std::isfinite(expected) && std::abs(found - expected) <= std::max(relative * std::abs(expected), absolute))) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << fmt::format("{} is not close to {}", found, expected);
}

testing::AssertionResult close(std::span<const double> found, std::span<const double> expected, double relative,
                               double absolute) {
    if (found.size() != expected.size()) {
        return testing::AssertionFailure() << found.size() << " values instead of " << expected.size();
    }
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (testing::AssertionResult result = close(found[i], expected[i], relative, absolute); !result) {
            return result << " at position " << i;
        }
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult mentions(const std::string& text, const std::vector<std::string>& words) {
    for (const std::string& word : words) {
        if (text.find(word) == std::string::npos) {
            return testing::AssertionFailure() << "'" << word << "' is missing from: " << text.substr(0, 2000);
        }
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult refuses(const std::function<void()>& work, const std::vector<std::string>& words) {
    try {
        work();
    } catch (const Error& error) {
        if (error.problems().front().remedy.empty()) {
            return testing::AssertionFailure() << "there is no remedy in: " << error.what();
        }
        return mentions(error.what(), words);
    }
    return testing::AssertionFailure() << "it was not refused";
}

void forAll(int cases, const std::function<void(Random&)>& property) {
    for (int seed = 1; seed <= cases && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(fmt::format("with Random({}, 0)", seed));
        Random random(seed, 0);
        try {
            property(random);
        } catch (const std::exception& error) {
            // Caught here, where the seed is still known.
            ADD_FAILURE() << "it threw: " << error.what();
        }
    }
}

} // namespace sojourn::test
