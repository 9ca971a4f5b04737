#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/chain/transient/course.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_models.hpp"

#include <cmath>
#include <numeric>

namespace sojourn::test {
namespace {

Transition timed(std::string from, std::string to, double rate) {
    Transition transition = Transition::atRate(std::move(from), std::move(to), rate);
    transition.timer = "test";
    return transition;
}

std::unique_ptr<Course> courseOnCalendar(const Project& project) {
    return courseOf(compile(onCalendar(project)).chain, {}, Accuracy::Full, {});
}

TEST(CalendarCourse, AHiddenFailureRisesAndFallsLikeASawTooth) {
    forAll(20, [](Random& random) {
        const double fails = drawSize(random, 1e-6, 10);
        const double interval = drawSize(random, 0.1, 10);
        Project project = modelOf({Transition::atRate("Sound", "Failed", fails), timed("Sound", "Sound", 1 / interval),
                                   timed("Failed", "Sound", 1 / interval)});
        stateOf(project, "Sound").cost = 1;
        const auto course = courseOnCalendar(project);
        for (int i = 0; i < 5; ++i) {
            const double tests = drawWhole(random, 0, 12);
            const double since = interval * random.uniform();
            const Moment moment = course->at(tests * interval + since);
            EXPECT_TRUE(close(moment.states[1], -std::expm1(-fails * since), 1e-7));
            EXPECT_TRUE(close(moment.cost, tests, 1e-7));
        }
    });
}

TEST(CalendarCourse, ATimerThatStartsAtRandomDelaysByItsInterval) {
    forAll(20, [](Random& random) {
        const double fails = drawSize(random, 0.1, 10);
        const double repair = drawSize(random, 0.1, 10);
        const auto course =
            courseOnCalendar(modelOf({Transition::atRate("Up", "Failed", fails), timed("Failed", "Up", 1 / repair)}));
        const double time = 6 * repair * random.uniform();
        // Up after k repairs means exactly k failures in the time that those repairs leave.
        double up = 0;
        for (int k = 0; k * repair <= time; ++k) {
            const double expected = fails * (time - k * repair);
            up += std::pow(expected, k) * std::exp(-expected) / std::tgamma(k + 1);
        }
        EXPECT_TRUE(close(course->at(time).states[0], up, 1e-6, 1e-8));
    });
}

TEST(CalendarCourse, KeepsItsMassAndAveragesToTheLongRun) {
    forAll(15, [](Random& random) {
        const Chain chain =
            compile(onCalendar(randomProject(random, {.mostStates = 5, .irreducible = true, .spread = 2}))).chain;
        const auto course = courseOf(chain, {}, Accuracy::Chart, {});
        const Moment late = course->at(400);
        EXPECT_TRUE(close(std::accumulate(late.states.begin(), late.states.end(), 0.0), 1, 1e-5));
        EXPECT_TRUE(close((late.cost - course->at(100).cost) / 300, solve(chain).cost.total(), 0.01));
    });
}

} // namespace
} // namespace sojourn::test
