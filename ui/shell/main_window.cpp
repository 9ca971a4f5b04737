#include "ui/shell/main_window.hpp"

#include "ui/shell/examples.hpp"
#include "ui/shell/import_dialog.hpp"
#include "ui/shell/inputs_panel.hpp"
#include "ui/shell/menus.hpp"
#include "ui/shell/notices.hpp"
#include "ui/shell/page_stack.hpp"
#include "ui/shell/scenario_bar.hpp"
#include "ui/shell/start_page.hpp"
#include "ui/shell/status_bar.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/headline.hpp"

#include "core/study/records_fit.hpp"
#include <QCloseEvent>
#include <QDialog>
#include <QFileInfo>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QVBoxLayout>
#include <algorithm>

namespace sojourn::ui {
namespace {

QStringList droppedFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        paths.push_back(url.toLocalFile());
    }
    return paths.contains(QString()) ? QStringList() : paths;
}

} // namespace

MainWindow::MainWindow()
    : files_(workspace_, this), recovery_(workspace_.document()),
      importing_(workspace_.jobs(), tr("Importing the model")), pages_(new PageStack(workspace_)),
      inputs_(new InputsPanel(workspace_)), scenarios_(new ScenarioBar(workspace_)), splitter_(new QSplitter),
      views_(new QStackedWidget) {
    views_->addWidget(new StartPage(
        files_, [this] { startFromRecords(); }, [this] { askToOpen(); }));
    views_->addWidget(makeStudyView());
    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(views_, 1);
    new Notices(workspace_, files_, recovery_, centre);
    setCentralWidget(centre);
    setStatusBar(new StatusBar(workspace_));
    setAcceptDrops(true);
    setMinimumSize(900, 540);
    addMenus(*this);

    connect(&workspace_.document(), &Document::changed, this, &MainWindow::showDocument);
    connect(&workspace_, &Workspace::pageRequested, this, &MainWindow::showPage);
    connect(&workspace_, &Workspace::placeRequested, this, &MainWindow::reveal);
    connect(&workspace_, &Workspace::projectRequested, this, [this](const Project& project, const QString& page) {
        auto* window = new MainWindow;
        window->setAttribute(Qt::WA_DeleteOnClose);
        window->resize(size());
        window->show();
        window->files().adopt(project, page);
    });
    connect(&files_, &ProjectFiles::opened, this, [this](const QString& page) {
        if (pages_->show(page) == nullptr) {
            pages_->show(firstPageOf(workspace_.document().written()));
        }
        pages_->setFocus();
    });
    connect(pages_, &PageStack::shown, inputs_, &InputsPanel::suitPage);

    const QSettings settings;
    if (!restoreGeometry(settings.value("geometry").toByteArray())) {
        // The size of the frame is not known until the window is shown.
        const QSize frame(8, 2 * fontMetrics().height() + 8);
        resize(QSize(1366, 800).boundedTo(screen()->availableSize() - frame));
    }
    if (!splitter_->restoreState(settings.value("splitter").toByteArray())) {
        splitter_->setSizes({1000, fontMetrics().height() * 20});
    }
    showDocument();
}

MainWindow::~MainWindow() {
    // The children hold jobs and references into the members, and so must go first.
    workspace_.document().disconnect();
    workspace_.disconnect();
    while (QObject* child = findChild<QDialog*>(QString(), Qt::FindDirectChildrenOnly)) {
        delete child;
    }
    delete takeCentralWidget();
    delete findChild<QObject*>("features", Qt::FindDirectChildrenOnly);
}

QWidget* MainWindow::makeStudyView() {
    auto* top = new QHBoxLayout;
    top->setContentsMargins(18, 6, 12, 6);
    top->setSpacing(18);
    top->addWidget(new Headline(workspace_), 1);
    top->addWidget(scenarios_, 0, Qt::AlignVCenter);
    auto* report = new QPushButton(tr("Report"));
    report->setToolTip(tr("Export the PDF report (Ctrl+E)"));
    connect(report, &QPushButton::clicked, this, &MainWindow::reportRequested);
    top->addWidget(report, 0, Qt::AlignVCenter);
    splitter_->addWidget(pages_);
    splitter_->addWidget(inputs_);
    splitter_->setStretchFactor(0, 1);
    splitter_->setChildrenCollapsible(false);
    auto* view = new QWidget;
    auto* column = new QVBoxLayout(view);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addLayout(top);
    column->addWidget(splitter_, 1);
    return view;
}

void MainWindow::showDocument() {
    const Document& document = workspace_.document();
    views_->setCurrentIndex(document.isOpen() ? 1 : 0);
    // Qt reads [*] as the place for the mark of unsaved changes; doubled, it stands for itself.
    setWindowTitle(document.isOpen() ? files_.displayName().replace("[*]", "[*][*]") + "[*] – Sojourn" : "Sojourn[*]");
    setWindowModified(document.modified());
}

void MainWindow::showPage(const QString& key) {
    if (key == "new-scenario") {
        scenarios_->askForNewScenario();
    } else if (key == "example") {
        // Queued, because opening a project destroys the page that asks for it.
        QMetaObject::invokeMethod(
            this,
            [this, page = pages_->currentEntry()] { files_.openExample(exampleResource(page.example), page.key); },
            Qt::QueuedConnection);
    } else if (Page* page = pages_->show(key.section('/', 0, 0)); page != nullptr && key.contains('/')) {
        page->showView(key.section('/', 1));
    }
}

void MainWindow::reveal(const Place& place) {
    if (place.kind == Place::Kind::Parameter && inputs_->isVisible() && inputs_->reveal(place.name)) {
        return;
    }
    const bool ofRecords = workspace_.kindInView() != StudyKind::Model;
    if (Page* page = pages_->show(ofRecords ? "records" : place.kind == Place::Kind::Scenario ? "compare" : "model")) {
        page->reveal(place);
    }
}

void MainWindow::openFiles(QStringList paths) {
    static const QStringList tables{"csv", "tsv", "txt", "tab", "dat", "xlsx", "xlsm", "xls", "ods"};
    const auto suffixOf = [](const QString& path) { return QFileInfo(path).suffix().toLower(); };
    paths.sort(Qt::CaseInsensitive);
    if (paths.isEmpty()) {
        return;
    }
    if (std::all_of(paths.begin(), paths.end(), [&](const QString& path) { return tables.contains(suffixOf(path)); })) {
        // A study that has records takes these too, on whichever page it is.
        takeRecords(paths, pages_->currentEntry().key != "records" && !hasRecords(workspace_.document().written()));
    } else if (paths.size() > 1) {
        Q_EMIT workspace_.noticeRequested(
            tr("Only tables of records can be opened together. Open a project or a model by itself."),
            Workspace::Tone::Trouble);
    } else if (suffixOf(paths.front()) == "tra") {
        importModel(paths.front());
    } else {
        files_.open(paths.front());
    }
}

void MainWindow::askToOpen() {
    askFilesToOpen(this, tr("Open a project or records"),
                   tr("Projects and records (*.sojourn *.csv *.tsv *.txt *.xlsx *.xlsm *.ods)"),
                   [this](const QStringList& paths) { openFiles(paths); });
}

void MainWindow::importModel(const QString& path) {
    importModelFile(*this, importing_, path);
}

void MainWindow::startFromRecords() {
    askFilesToOpen(this, tr("Open records"), recordsFilter(),
                   [this](const QStringList& paths) { takeRecords(paths, true); });
}

void MainWindow::takeRecords(const QStringList& paths, bool intoNewProject) {
    const auto take = [this, paths] {
        if (Page* page = pages_->show("records")) {
            page->takeFiles(paths);
        }
    };
    if (!intoNewProject) {
        take();
        return;
    }
    files_.whenSafe([this, take] {
        workspace_.document().open({}, {});
        take();
    });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    finishTyping(this);
    if (!mayClose_ && workspace_.document().modified()) {
        event->ignore();
        files_.whenSafe([this] {
            mayClose_ = true;
            close();
        });
        return;
    }
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    if (splitter_->isVisible()) {
        settings.setValue("splitter", splitter_->saveState());
    }
    workspace_.document().close();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFiles(*event->mimeData()).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    openFiles(droppedFiles(*event->mimeData()));
}

} // namespace sojourn::ui
