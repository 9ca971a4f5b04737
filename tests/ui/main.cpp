#include "tests/ui/model_watch.hpp"
#include "tests/ui/suite.hpp"
#include "ui/document/job.hpp"
#include "ui/shell/application.hpp"

#include <QApplication>
#include <QFileInfo>
#include <QTemporaryDir>
#include <QTest>

#include <map>

namespace {

std::map<QString, std::function<std::unique_ptr<QObject>()>>& suites() {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

void sojourn::test::registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make) {
    suites()[QFileInfo(file).baseName()] = std::move(make);
}

/// ui-tests [SUITE] [Qt Test's own arguments]
int main(int count, char** words) {
    // The user's own settings, recent files and unsaved work are never touched.
    const QTemporaryDir home;
    for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, home.path().toUtf8());
    }
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom));
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(count, words);
    sojourn::ui::setUpApplication();
    const sojourn::test::ModelWatch models;

    QStringList arguments = QApplication::arguments();
    const QString chosen = arguments.size() > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    int failures = chosen.isEmpty() || suites().contains(chosen) ? 0 : 1;
    for (const auto& [name, make] : suites()) {
        if (chosen.isEmpty() || name == chosen) {
            failures += QTest::qExec(make().get(), arguments);
        }
    }
    sojourn::ui::Job::waitForThreads();
    return failures > 0 ? 1 : 0;
}
