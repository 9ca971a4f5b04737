#include "tests/ui/driver.hpp"

#include <QElapsedTimer>
#include <QTimer>

#include <fmt/core.h>

#include <algorithm>

namespace sojourn::test {

/// The benchmark of records runs this on a file of its own, named by SOJOURN_RECORDS, and reads the pause that it
/// prints.
class LargeRecordsTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void theWindowAnswersWhileRecordsAreRead() {
        const Scratch scratch;
        std::string path = qEnvironmentVariable("SOJOURN_RECORDS").toStdString();
        if (path.empty()) {
            std::string text = "Pole,Age,Grade\n";
            for (int pole = 0; pole < 10'000; ++pole) {
                text += fmt::format("P{0},0,1\nP{0},5,{1}\n", pole, 1 + pole % 3);
            }
            path = scratch.file("poles.csv", text);
        }
        Driver user;
        user.open({}, "records");
        QElapsedTimer sinceTick;
        qint64 longest = 0;
        int ticksWhileReading = 0;
        QTimer tick;
        connect(&tick, &QTimer::timeout, this, [&] {
            longest = std::max(longest, sinceTick.restart());
            ticksWhileReading += user.window().workspace().jobs().oldest() != nullptr ? 1 : 0;
        });
        sinceTick.start();
        tick.start(0);
        user.drop(path);
        user.click("Fit");
        VERIFY_CONTAINS(user.figure("life"), "years");
        QVERIFY(ticksWhileReading > 0);
        qInfo("longest pause %lld ms", longest);
    }
};

const Suite<LargeRecordsTest> largeRecordsSuite(__FILE__);

} // namespace sojourn::test

#include "large_records_test.moc"
