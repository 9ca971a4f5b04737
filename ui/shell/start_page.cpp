#include "ui/shell/start_page.hpp"

#include "ui/shell/examples.hpp"
#include "ui/shell/templates/template_dialog.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/labels.hpp"

#include <QDir>
#include <QGridLayout>
#include <QTabBar>
#include <QTabWidget>

namespace sojourn::ui {
namespace {

Label* heading(const QString& text) {
    auto* label = new Label(text, &Theme::ink, 1.2, true);
    label->setContentsMargins(0, 8, 0, 0);
    return label;
}

/// Cards in columns. It scrolls by itself, so that the ways to start one's own study stay in view.
QWidget* shelf(const QList<Card*>& cards, int columns) {
    auto* content = new QWidget;
    auto* grid = new QGridLayout(content);
    grid->setContentsMargins(0, 8, 0, 0);
    grid->setSpacing(8);
    for (int i = 0; i < cards.size(); ++i) {
        grid->addWidget(cards[i], i / columns, i % columns);
        grid->setColumnStretch(i % columns, 1);
    }
    grid->setRowStretch(grid->rowCount(), 1);
    return scrolling(content);
}

} // namespace

StartPage::StartPage(ProjectFiles& files, const std::function<void()>& startFromRecords)
    : files_(files), recent_(new QVBoxLayout) {
    const auto card = [this](const QString& title, const QString& explanation, const QString& icon,
                             const std::function<void()>& action) {
        auto* made = new Card(title, explanation, icon);
        connect(made, &Card::clicked, this, action);
        return made;
    };
    auto* own = new QVBoxLayout;
    own->addWidget(heading(tr("Study your own asset")));
    own->addWidget(card(tr("Start from my records"), tr("From a spreadsheet of inspections to a plan."), "records",
                        startFromRecords));
    for (const TemplateEntry& entry : templateList()) {
        own->addWidget(card(entry.title, entry.explanation, "template",
                            [this, entry] { askForTemplate(window(), entry, files_); }));
    }
    own->addWidget(card(tr("Draw a model"), tr("Any states and arrows, from an empty diagram."), "model",
                        [this] { files_.adopt({}, "model"); }));
    own->addWidget(
        card(tr("Open a project"), tr("Or drop a file on this window."), "open", [this] { files_.askToOpen(); }));
    own->addStretch(1);

    QList<Card*> studies;
    QList<Card*> lessons;
    for (const Example& example : examples()) {
        studies.push_back(
            card(example.title, example.question, {}, [this, &example] { files_.openExample(example.resource); }));
        if (!example.lesson.isEmpty()) {
            lessons.push_back(card(example.lesson, example.title, "lessons",
                                   [this, &example] { files_.openExample(example.resource, "lessons"); }));
        }
    }
    auto* shelves = new QTabWidget;
    shelves->setDocumentMode(true);
    shelves->tabBar()->setDrawBase(false);
    shelves->tabBar()->setFont(scaledFont(font(), 1.2, true));
    shelves->addTab(shelf(studies, 3), tr("Try an example"));
    shelves->addTab(shelf(lessons, 2), tr("Take a lesson"));
    auto* ready = new QVBoxLayout;
    ready->addLayout(recent_);
    ready->addWidget(shelves, 1);

    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/resources/icons/sojourn.svg").pixmap(QSize(56, 56), devicePixelRatioF()));
    auto* top = new QGridLayout;
    top->setHorizontalSpacing(14);
    top->setVerticalSpacing(0);
    top->addWidget(logo, 0, 0, 2, 1);
    top->addWidget(new Label("Sojourn", &Theme::ink, 2.2, true), 0, 1);
    top->addWidget(
        new Label(
            tr("How long will it last, what will it cost, how often should we inspect, and when should we maintain?"),
            &Theme::muted, 1.1),
        1, 1);
    top->setColumnStretch(1, 1);

    auto* columns = new QHBoxLayout;
    columns->setSpacing(24);
    columns->addLayout(own, 1);
    columns->addLayout(ready, 3);
    for (QLayout* list : std::initializer_list<QLayout*>{own, ready, recent_}) {
        list->setSpacing(8);
    }
    auto* content = new QWidget;
    content->setMaximumWidth(1400);
    auto* page = new QVBoxLayout(content);
    page->setContentsMargins(28, 14, 28, 14);
    page->addLayout(top);
    page->addLayout(columns, 1);
    setObjectName("start");
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setAlignment(Qt::AlignHCenter);
    setWidgetResizable(true);
    setWidget(content);
    connect(&files, &ProjectFiles::recentFilesChanged, this, &StartPage::showRecentFiles, Qt::QueuedConnection);
    showRecentFiles();
}

void StartPage::showRecentFiles() {
    if (const std::unique_ptr<QLayoutItem> old{recent_->takeAt(0)}) {
        delete old->widget();
    }
    const QStringList paths = ProjectFiles::recentFiles().mid(0, 4);
    if (paths.isEmpty()) {
        return;
    }
    auto* box = new QWidget;
    auto* grid = new QGridLayout(box);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(8);
    grid->addWidget(heading(tr("Recent")), 0, 0, 1, 2);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    for (int i = 0; i < paths.size(); ++i) {
        const QFileInfo file(paths[i]);
        auto* card =
            new Card(file.completeBaseName(),
                     fontMetrics().elidedText(QDir::toNativeSeparators(file.path()), Qt::ElideLeft, 280), "open");
        connect(card, &Card::clicked, this, [this, path = paths[i]] { files_.open(path); });
        grid->addWidget(card, 1 + i / 2, i % 2);
    }
    recent_->addWidget(box);
}

} // namespace sojourn::ui
