#include "core/answer/workbook.hpp"
#include "core/present/report/results_workbook.hpp"
#include "ui/document/text.hpp"
#include "ui/report/pdf_file.hpp"
#include "ui/report/report_builder.hpp"
#include "ui/report/report_options.hpp"
#include "ui/shell/menus.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QPrintPreviewDialog>
#include <QPrinter>

namespace sojourn::ui {
namespace {

class ReportActions : public QObject {
    Q_DECLARE_TR_FUNCTIONS(ReportActions)
public:
    ReportActions(MainWindow& window, QObject& owner)
        : QObject(&owner), window_(window), workspace_(window.workspace()), builder_(workspace_.jobs()),
          writing_(workspace_.jobs(), tr("Writing the PDF")),
          tabulating_(workspace_.jobs(), tr("Writing the workbook")) {
        connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, QWidget* focused) {
            if (focused != nullptr) {
                focused->installEventFilter(this);
            }
        });
    }

    static constexpr QKeyCombination exportKeys = Qt::CTRL | Qt::Key_E;

    void exportPdf() {
        askFileToSave(
            &window_, tr("Export PDF"), window_.files().displayName(), tr("PDF documents"), "pdf",
            [this](const QString& path) { build([this, path](const TypesetReport& report) { write(report, path); }); });
    }

    void exportWorkbook() {
        askFileToSave(&window_, tr("Export the results"), window_.files().displayName(), tr("Excel workbooks"), "xlsx",
                      [this](const QString& path) {
                          finishTyping(&window_);
                          tabulating_.start(
                              [study = workspace_.study(), path](const Progress& progress) {
                                  writeWorkbook(pathOf(path), resultSheets(study, progress));
                                  return path;
                              },
                              workspace_.writtenNotice(tr("The results are in %1.")), workspace_.failureNotice());
                      });
    }

    void preview() {
        build([this](const TypesetReport& report) {
            auto* dialog = new QPrintPreviewDialog(&window_);
            dialog->setAttribute(Qt::WA_DeleteOnClose);
            dialog->printer()->setPageLayout(pageLayoutOf(report));
            dialog->printer()->setFullPage(true);
            dialog->printer()->setDocName(report.title);
            connect(dialog, &QPrintPreviewDialog::paintRequested, dialog, [this, report](QPrinter* printer) {
                printer->setFullPage(true);
                workspace_.attempt([&] { paintReport(report, *printer, printer->fromPage(), printer->toPage()); });
            });
            dialog->resize(window_.size() * 0.9);
            dialog->open();
        });
    }

protected:
    /// On X11, a text field would take these keys to mean the end of the line.
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        return event->type() == QEvent::ShortcutOverride &&
               static_cast<QKeyEvent*>(event)->keyCombination() == exportKeys;
    }

private:
    void build(const std::function<void(const TypesetReport&)>& done) {
        finishTyping(&window_);
        builder_.start(workspace_.study(), workspace_.document().path(), done, [this](const Error& error) {
            Q_EMIT workspace_.noticeRequested(tr("There is no report until this is mended.") + '\n' + messageOf(error),
                                              Workspace::Tone::Trouble);
        });
    }

    void write(const TypesetReport& report, const QString& path) {
        writing_.start(
            [report, path](const Progress& progress) {
                writePdf(report, pathOf(path), progress);
                return path;
            },
            workspace_.writtenNotice(tr("The report is in %1.")), workspace_.failureNotice());
    }

    MainWindow& window_;
    Workspace& workspace_;
    ReportBuilder builder_;
    Job writing_;
    Job tabulating_;
};

} // namespace

void addReportActions(const Menus& menus) {
    auto* actions = new ReportActions(menus.window, menus.owner);
    menus.needsProject(menus.exporting.addAction(ReportActions::tr("Results as a &workbook…"), actions,
                                                 [actions] { actions->exportWorkbook(); }));
    QObject::connect(&menus.window, &MainWindow::reportRequested, actions, &ReportActions::exportPdf);
    const auto add = [&](const QString& text, const QKeySequence& keys, const std::function<void()>& work) {
        auto* action = new QAction(text, actions);
        action->setShortcut(keys);
        QObject::connect(action, &QAction::triggered, actions, work);
        menus.file.insertAction(&menus.endOfReports, menus.needsProject(action));
    };
    add(ReportActions::tr("&Export PDF…"), ReportActions::exportKeys, [actions] { actions->exportPdf(); });
    add(ReportActions::tr("&Preview and print…"), QKeySequence::Print, [actions] { actions->preview(); });
    add(ReportActions::tr("Report optio&ns…"), {},
        [&window = menus.window] { askForReportOptions(&window, window.workspace().document()); });
}

} // namespace sojourn::ui
