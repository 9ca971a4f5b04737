#include "core/project/settings/optimise_settings.hpp"
#include "tests/ui/driver.hpp"

#include <QPushButton>

#include <future>

namespace sojourn::test {

using ui::Job;

class JobsTest : public QObject {
    Q_OBJECT

    /// 10⁸ points, which no machine finishes before the test has had its say.
    static void startLongSearch(Driver& user) {
        Project project = diesel();
        project.sections.set(
            OptimiseSettings{{{{"inspect_1", {1, 464}}, {"inspect_2", {1, 464}}, {"inspect_3", {1, 464}}}}, true});
        user.open(project, "optimise");
        QTest::mouseClick(&user.find("run"), Qt::LeftButton);
        user.waitFor([&] { return user.shows("cancel"); }, "the progress to show");
    }

    static Job::Failed never() {
        return [](const Error& error) { QFAIL(error.what()); };
    }

private Q_SLOTS:
    void theEventLoopRunsDuringALongSearchAndCancelStopsIt() {
        Driver user;
        startLongSearch(user);
        const Job* search = user.window().workspace().jobs().oldest();
        int ticks = 0;
        QTimer clock;
        connect(&clock, &QTimer::timeout, [&] { ++ticks; });
        clock.start(1);
        const double before = search->fraction();
        user.waitFor([&] { return ticks >= 20 && search->fraction() > before; }, "ticks during the search");
        QVERIFY(search->running());

        user.click("cancel");
        QVERIFY(!search->running());
        Job::waitForThreads();
        QApplication::processEvents();
        QVERIFY(user.answer().sentence.empty());
        QVERIFY(user.shows("run"));
    }

    void closingTheProjectOrTheWindowDuringASearchIsSafe() {
        {
            Driver user;
            startLongSearch(user);
            user.menu("Close");
            QVERIFY(user.shows("start"));
            startLongSearch(user);
        }
        Job::waitForThreads();
        QApplication::processEvents();
    }

    void aLateResultNeverReplacesANewerOne() {
        ui::JobBoard board;
        Job job(board, {});
        std::vector<int> delivered;
        const auto deliver = [&](int result) { delivered.push_back(result); };
        std::promise<void> release;
        // The first ignores its cancellation, and ends only after the second has been delivered.
        job.start([held = release.get_future().share()](const Progress&) { return held.wait(), 1; }, deliver, never());
        job.follow([](const Progress&) { return 2; }, deliver, never());
        QTRY_COMPARE_WITH_TIMEOUT(delivered.size(), 1U, 60'000);
        release.set_value();
        Job::waitForThreads();
        QApplication::processEvents();
        QCOMPARE(delivered, std::vector{2});
    }

    void aResultThatWasWaitingToBeDeliveredIsDroppedToo() {
        ui::JobBoard board;
        Job job(board, {});
        std::vector<int> delivered;
        const auto deliver = [&](int result) { delivered.push_back(result); };
        job.start([](const Progress&) { return 1; }, deliver, never());
        Job::waitForThreads();
        job.start([](const Progress&) { return 2; }, deliver, never());
        QTRY_VERIFY_WITH_TIMEOUT(!job.running(), 60'000);
        QCOMPARE(delivered, std::vector{2});
    }
};

const Suite<JobsTest> jobsSuite(__FILE__);

} // namespace sojourn::test

#include "jobs_test.moc"
