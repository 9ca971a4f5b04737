#include "core/base/text.hpp"
#include "core/project/file/file.hpp"
#include "ui/document/text.hpp"
#include "ui/report/pdf_file.hpp"
#include "ui/shell/application.hpp"
#include "ui/shell/main_window.hpp"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>
#include <QLoggingCategory>

#include <algorithm>
#include <iostream>
#include <span>

namespace {

using namespace sojourn;
using namespace sojourn::ui;

constexpr int failure = 1;
constexpr int refusal = 2;

/// The platform is chosen before Qt reads the arguments, so those that need no display are looked for first.
bool needsDisplay(std::span<char*> words) {
    return std::none_of(words.begin() + 1, words.end(), [](std::string_view word) {
        return word.starts_with("--report") || word.starts_with("--help") || word == "-h" || word == "--version" ||
               word == "-v";
    });
}

int writeReport(const QString& output, const QString& file, const QString& scenario, bool full) {
    try {
        if (QFileInfo(output) == QFileInfo(file)) {
            throw Error(Place::option("--report"), "The report would replace the project.",
                        "Give the PDF first: --report OUT.pdf PROJECT.");
        }
        const LoadedProject loaded = loadProject(pathOf(file));
        for (const std::string& warning : loaded.warnings) {
            std::cerr << "Warning: " << warning << '\n';
        }
        writeReportNow(reportOf({loaded.project, utf8(scenario)}, file, full), pathOf(output));
        return 0;
    } catch (const Error& error) {
        std::cerr << error.inFile(utf8(file)).what() << '\n';
        return error.kind() == ErrorKind::Numerical ? failure : refusal;
    } catch (const std::exception& cause) {
        std::cerr << Error::unexpected(cause).what() << '\n';
        return failure;
    }
}

int showWindow(const QStringList& files) {
    int status = 0;
    {
        MainWindow window;
        window.show();
        window.openFiles(files);
        status = QApplication::exec();
        // A window that was opened from another has jobs too.
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
    Job::waitForThreads();
    return status;
}

} // namespace

int main(int count, char** words) {
    if (!needsDisplay({words, static_cast<std::size_t>(count)})) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        // Qt's remarks on the lack of a desktop would only get among a script's own messages.
        QLoggingCategory::setFilterRules("default.warning=false");
    }
    const QApplication application(count, words);
    setUpApplication();

    QCommandLineParser parser;
    parser.setApplicationDescription(
        QApplication::translate("main", "Maintenance decisions from condition-state models.\n\n"
                                        "Example: sojourn --report engine.pdf diesel-engine.sojourn"));
    const QCommandLineOption help = parser.addHelpOption();
    const QCommandLineOption release = parser.addVersionOption();
    const QCommandLineOption report(
        "report", QApplication::translate("main", "Write the project's PDF report, without a window."), "OUT.pdf");
    const QCommandLineOption scenario("scenario", QApplication::translate("main", "Report on this scenario."), "NAME");
    const QCommandLineOption full("full",
                                  QApplication::translate("main", "Add every chapter to the summary, as appendices."));
    parser.addOptions({report, scenario, full});
    parser.addPositionalArgument("FILE", QApplication::translate("main", "A project, or records to start one from."));
    const bool understood = parser.parse(QApplication::arguments());
    if (understood && (parser.isSet(help) || parser.isSet(release))) {
        parser.isSet(help) ? parser.showHelp() : parser.showVersion();
    }
    const QStringList files = parser.positionalArguments();
    if (!understood || (parser.isSet(report) ? files.size() != 1 : parser.isSet(scenario) || parser.isSet(full))) {
        const QStringList unknown = parser.unknownOptionNames();
        std::cerr << (unknown.isEmpty() ? "" : inQuotes(utf8(unknown.front())) + " is not an option. ")
                  << "Give one project: sojourn [--report OUT.pdf [--scenario NAME] [--full]] PROJECT\n";
        return refusal;
    }
    return parser.isSet(report)
               ? writeReport(parser.value(report), files.front(), parser.value(scenario), parser.isSet(full))
               : showWindow(files);
}
