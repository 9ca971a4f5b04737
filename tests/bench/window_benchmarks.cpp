#include "tests/support/samples.hpp"
#include "ui/shell/application.hpp"
#include "ui/shell/main_window.hpp"
#include "ui/shell/page_stack.hpp"

#include <QApplication>
#include <QSlider>
#include <QTemporaryDir>
#include <benchmark/benchmark.h>

namespace sojourn::test {
namespace {

using namespace sojourn::ui;

void runUntil(const std::function<bool()>& done) {
    while (!done()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

/// Until every job has ended and all that they changed has been painted.
void settle(MainWindow& window) {
    do {
        runUntil([&] { return window.workspace().jobs().oldest() == nullptr; });
        QApplication::processEvents();
        QApplication::processEvents();
    } while (window.workspace().jobs().oldest() != nullptr);
}

void show(MainWindow& window) {
    window.resize(1366, 768);
    window.show();
}

QSlider& openAt(MainWindow& window, const Project& project, const QString& page, const QString& input = "inspect_1") {
    show(window);
    window.workspace().document().open(project, {});
    window.pages().show(page);
    settle(window);
    return *window.findChild<QSlider*>("slider:" + input);
}

void nudge(QSlider& slider) {
    slider.setValue(slider.value() < 80 ? slider.value() + 1 : 20);
}

void EditToHeadline(benchmark::State& state) {
    MainWindow window;
    QSlider& slider = openAt(window, diesel(), "overview");
    while (state.KeepRunning()) {
        nudge(slider);
        runUntil([&] { return window.workspace().assessmentIsCurrent(); });
        window.findChild<QWidget*>("headline")->repaint();
        state.PauseTiming();
        settle(window);
        state.ResumeTiming();
    }
}

void drag(benchmark::State& state, const QString& page, bool calendar) {
    MainWindow window;
    QSlider& slider = openAt(window, calendar ? onCalendar(diesel()) : diesel(), page);
    while (state.KeepRunning()) {
        nudge(slider);
        settle(window);
    }
}

void dragACost(benchmark::State& state, const char* name) {
    MainWindow window;
    QSlider& slider = openAt(window, example(name), "replace", "Failure cost");
    while (state.KeepRunning()) {
        nudge(slider);
        settle(window);
    }
}

void registerAll() {
    constexpr int moves = 60;
    benchmark::RegisterBenchmark("EditToHeadline", EditToHeadline)->UseRealTime()->Iterations(moves);
    for (const QString page : {"overview", "model", "sensitivity", "optimise", "predict", "compare"}) {
        benchmark::RegisterBenchmark(qPrintable("Drag_" + page), drag, page, false)->UseRealTime()->Iterations(moves);
    }
    benchmark::RegisterBenchmark("Drag_replace_bearings", dragACost, "fan-bearings")->UseRealTime()->Iterations(moves);
    benchmark::RegisterBenchmark("Drag_replace_pumps", dragACost, "process-pumps")->UseRealTime()->Iterations(moves);
    benchmark::RegisterBenchmark("Drag_overview_on_a_calendar", drag, "overview", true)
        ->UseRealTime()
        ->Iterations(moves);
}

} // namespace
} // namespace sojourn::test

/// With `--start FILE` it does what the program does until that project is on the screen, and ends.
int main(int count, char** words) {
    const QTemporaryDir home;
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, home.path().toUtf8());
    }
    const QApplication application(count, words);
    sojourn::ui::setUpApplication();
    if (const QStringList arguments = QApplication::arguments(); arguments.value(1) == "--start") {
        sojourn::ui::MainWindow window;
        sojourn::test::show(window);
        window.openFile(arguments.value(2));
        sojourn::test::settle(window);
    } else {
        sojourn::test::registerAll();
        benchmark::Initialize(&count, words);
        benchmark::RunSpecifiedBenchmarks();
    }
    sojourn::ui::Job::waitForThreads();
    return 0;
}
