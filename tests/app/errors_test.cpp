#include "core/decide/search/optimise.hpp"
#include "core/project/file/file.hpp"
#include "tests/app/run_command.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

template <class Work>
ErrorKind kindOf(const Work& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.kind();
    }
    throw std::logic_error("It was not refused.");
}

} // namespace

TEST(Errors, KeepTheirOptionsApartFromTheirSentences) {
    const Error error =
        Error(Place::option("--allow"), "It is wrong.", "Allow more.").mendedBy({"--exact"}).inFile("a.csv");
    EXPECT_STREQ(error.what(), "a.csv, --allow: It is wrong. Allow more. See --exact.");
    EXPECT_EQ(error.problems().front().forReader(), "a.csv: It is wrong. Allow more.");
    EXPECT_EQ(optionHint("--unit"), "");
    const NamedOptions namedOptions;
    EXPECT_EQ(error.problems().front().forReader(), error.what());
    EXPECT_EQ(optionHint("--unit"), " (--unit)");
}

TEST(Errors, HaveKinds) {
    EXPECT_EQ(kindOf([] { solve(modelOf({Transition::atRate("Good", "Failed", -1)})); }), ErrorKind::BadInput);
    EXPECT_EQ(kindOf([] {
                  optimise(diesel(), {.vary = {{"inspect_1", {1, 3}}}, .maxUnavailability = 1e-9});
              }),
              ErrorKind::CannotBeMet);
    EXPECT_EQ(kindOf([] { inverse(Matrix(2, 2)); }), ErrorKind::Numerical);
    const Error unexpected = Error::unexpected(std::domain_error("Error in function boost::math"));
    EXPECT_EQ(std::string(unexpected.what()).find("boost"), std::string::npos);
    EXPECT_EQ(kindOf([&] { unexpected.rethrowIfNumerical(); }), ErrorKind::Numerical);
}

TEST(Errors, AGammaStayOfHugeShapeIsAsGoodAsFixed) {
    Project project = modelOf({Transition::withChance("Good", "Worn", 1), Transition::atRate("Worn", "Failed", 1)});
    stateOf(project, "Good").duration = Duration{Distribution::Gamma, 2e-11, 1e11};
    const Scratch scratch;
    const JsonAnswer answer({"predict", scratch.file("a.sojourn", projectText(project)), "--at", "1,3"});
    EXPECT_TRUE(close(answer.number("/points/0/survival"), 1, 1e-6));
    EXPECT_TRUE(close(answer.number("/points/1/survival"), std::exp(-1), 1e-5));
}

TEST(Errors, OfUsageAreInOurOwnWords) {
    const std::string file = exampleFile("ferry");
    EXPECT_TRUE(commandRefuses({"solve", file, "--timer", "fixed"}, {"\"--timer\" is not an option", "--timers"}));
    EXPECT_TRUE(commandRefuses({"simulate", file}, {"--until", "required", "--help"}));
    EXPECT_TRUE(commandRefuses({"solve", file, "--timers"}, {"--timers", "lacks its value"}));
    EXPECT_TRUE(commandRefuses({"solve", file, "--seed", "1", "--seed", "2"}, {"--seed", "more than once"}));
    EXPECT_TRUE(commandRefuses({"solve", file, "--json", "--csv"}, {"both JSON and CSV"}));
    EXPECT_TRUE(commandRefuses({"fit"}, {"fit inspections"}));
}

} // namespace sojourn::test
