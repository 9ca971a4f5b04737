#include "core/base/files.hpp"
#include "core/project/editing.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/report_settings.hpp"
#include "tests/ui/driver.hpp"
#include "ui/shell/page_stack.hpp"
#include "ui/widgets/chart/chart.hpp"
#include "ui/widgets/table_view.hpp"

#include <QContextMenuEvent>
#include <QGraphicsView>
#include <QLabel>
#include <QProcess>
#include <QTableWidget>
#include <QTextBrowser>

namespace sojourn::test {

using ui::qs;

class ReportTest : public QObject {
    Q_OBJECT

    struct Ran {
        int status;
        QString output;
    };

    static Ran run(const QString& program, const QStringList& arguments) {
        QProcess process;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
            environment.remove(name);
        }
        process.setProcessEnvironment(environment);
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
        process.waitForFinished(-1);
        return {process.exitCode(), QString::fromUtf8(process.readAll())};
    }

    static Ran report(const std::string& pdf, const std::string& project) {
        return run(QCoreApplication::applicationDirPath() + "/sojourn", {"--report", qs(pdf), qs(project)});
    }

    static void exportAs(Driver& user, const QString& entry, const std::string& path) {
        user.menu(entry);
        user.giveFile(path);
        user.waitFor([&] { return std::filesystem::exists(path); }, "the exported file");
        user.settle();
    }

private Q_SLOTS:
    void theOptionsAreKeptInTheProjectAndUsedWithoutADisplay() {
        const Scratch scratch;
        QImage logo(200, 80, QImage::Format_RGB32);
        logo.fill(Qt::darkGreen);
        QVERIFY(logo.save(qs(scratch.path("logo.png"))));
        Driver user;
        user.open(diesel());
        user.menu("Report options");
        user.type("Author", "Plant engineering");
        user.type("Company", "Электростанция");
        user.choose("Paper", "Letter");
        user.choose("Report", "Full, with appendices for an auditor");
        user.click("Predict");
        user.find<QTableWidget>("Sources").item(0, 2)->setText("The logbooks of 2019");
        user.click("Choose a logo…");
        user.giveFile(scratch.path("logo.png"));
        user.screenshot("report-options");
        user.click("OK");

        const std::string pdf = scratch.path("out.pdf");
        QCOMPARE(report(pdf, scratch.file("engine.sojourn", projectText(user.document().written()))).status, 0);
        const QString text = pdfText(pdf);
        for (const char* part :
             {"Электростанция", "Prepared by Plant engineering", "Inspect every", "The logbooks of 2019",
              "engine.sojourn, whose SHA-256", "Recommended", "Major job on major"}) {
            VERIFY_CONTAINS(text, part);
        }
        QVERIFY(!text.contains("Remaining life"));
        VERIFY_CONTAINS(run("pdfinfo", {qs(pdf)}).output, "(letter)");
        // The logo is the only picture: charts and the diagram are vectors.
        QCOMPARE(run("pdfimages", {"-list", qs(pdf)}).output.count(" image "), 1);
    }

    void aReportThatCannotBeMadeIsRefused() {
        const Scratch scratch;
        Project brief = diesel();
        brief.sections.set(ReportSettings{.leftOut = {"sensitivity", "predict", "compare", "diagram"}});
        const Ran unwritable = report(scratch.path("absent/out.pdf"), scratch.file("good.sojourn", projectText(brief)));
        QCOMPARE(unwritable.status, 2);
        VERIFY_CONTAINS(unwritable.output, "absent/out.pdf");
        const Ran broken =
            report(scratch.path("out.pdf"), scratch.file("bad.sojourn", projectText(with(diesel(), {{"wear_1", -1}}))));
        QCOMPARE(broken.status, 2);
        VERIFY_CONTAINS(broken.output, "bad.sojourn, parameter \"wear_1\"");
        QVERIFY(!std::filesystem::exists(scratch.path("out.pdf")));
    }

    void thePreviewShowsThePages() {
        Driver user;
        Project project = modelOf({Transition::atRate("Up", "Failed", 1)});
        project.sections.set(ReportSettings{.full = true});
        user.open(project);
        user.menu("Preview and print");
        user.waitFor([] { return QApplication::activeModalWidget() != nullptr; }, "the preview");
        const auto* preview = QApplication::activeModalWidget()->findChild<QGraphicsView*>();
        user.waitFor([&] { return preview->items().size() >= 3; }, "its pages");
        user.screenshot("preview");
    }

    void theUsersTextStaysTextEverywhere() {
        const Scratch scratch;
        const QStringList names{"<b>A&B</b>", "=1+1", "变压器"};
        Project project = diesel();
        project.title = project.currency = project.parameters[3].label = project.scenarios[0].name = ui::utf8(names[0]);
        for (int i = 0; i < names.size(); ++i) {
            renameState(project, i, ui::utf8(names[i]));
            project.model.states.edit()[i].condition.clear();
        }
        project.sections.set(ReportSettings{.full = true});
        Driver user;
        user.open(project);
        for (const ui::PageEntry& page : user.window().pages().entries()) {
            user.goTo(page.key);
            user.screenshot("markup-" + page.key);
            for (const QWidget* widget : user.window().findChildren<QWidget*>()) {
                const auto* label = qobject_cast<const QLabel*>(widget);
                QVERIFY(label == nullptr || !label->text().contains("<b>") || label->textFormat() == Qt::PlainText);
                QVERIFY2(!widget->toolTip().contains("<b>"), qPrintable(widget->toolTip()));
            }
        }
        VERIFY_CONTAINS(user.window().windowTitle(), names[0]);
        user.goTo("predict");
        VERIFY_CONTAINS(user.sentence(), names[0]);
        const QString svg = QString::fromUtf8(user.find<ui::Chart>("Condition over time").svg());
        for (const QString& name : names) {
            VERIFY_CONTAINS(svg, ">" + name.toHtmlEscaped() + "</text>");
        }

        user.goTo("overview");
        QWidget* table = user.find<ui::TableView>("Time to failure from each state").viewport();
        QContextMenuEvent rightClick(QContextMenuEvent::Mouse, {5, 5}, table->mapToGlobal(QPoint(5, 5)));
        QApplication::sendEvent(table, &rightClick);
        exportAs(user, "Export as CSV", scratch.path("states.csv"));
        exportAs(user, "Export PDF", scratch.path("report.pdf"));
        exportAs(user, "Results as a workbook", scratch.path("results.xlsx"));
        const QString csv = qs(readFile(scratch.path("states.csv")));
        const QString pdf = pdfText(scratch.path("report.pdf"));
        const QString workbook = run("unzip", {"-p", qs(scratch.path("results.xlsx")), "xl/*"}).output;
        for (const QString& name : names) {
            VERIFY_CONTAINS(csv, "\n" + QString(name.startsWith('=') ? "'" : "") + name + ",");
            VERIFY_CONTAINS(pdf, name);
            VERIFY_CONTAINS(workbook, ">" + name.toHtmlEscaped() + "</t>");
        }
        QVERIFY(!workbook.contains("<f>"));
        VERIFY_CONTAINS(workbook, "<v>10.81465");
    }

    void f1OpensTheManualAtThePageInView() {
        Driver user;
        user.open(diesel(), "model");
        user.press(QKeySequence::HelpContents);
        const auto* reader = user.window().findChild<QTextBrowser*>();
        QVERIFY(reader != nullptr && reader->isVisible());
        QCOMPARE(reader->source().fileName(), "model.md");
        VERIFY_CONTAINS(reader->toPlainText(), "Double-click");
    }
};

const Suite<ReportTest> reportSuite(__FILE__);

} // namespace sojourn::test

#include "report_test.moc"
