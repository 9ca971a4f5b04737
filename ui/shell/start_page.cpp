#include "ui/shell/start_page.hpp"

#include "ui/shell/examples.hpp"
#include "ui/shell/templates/template_dialog.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/labels.hpp"

#include "core/study/machine.hpp"
#include <QDir>
#include <QGridLayout>
#include <QTabBar>
#include <QTabWidget>
#include <algorithm>
#include <array>

namespace sojourn::ui {
namespace {

Label* heading(const QString& text) {
    auto* label = new Label(text, &Theme::ink, 1.2, true);
    label->setContentsMargins(0, 8, 0, 0);
    return label;
}

/// Cards in columns, which scroll by themselves.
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

/// Something that a user may have: how to start from it, and a few examples by their names in resources/examples.
struct Way {
    QString title;
    QList<Card*> starts;
    QStringList examples;
};

QLayout* columnOf(const Way& way, ProjectFiles& files) {
    auto* column = new QVBoxLayout;
    column->setSpacing(6);
    column->addWidget(heading(way.title));
    for (Card* start : way.starts) {
        column->addWidget(start);
    }
    column->addSpacing(4);
    column->addWidget(new Label(StartPage::tr("Examples"), &Theme::muted));
    for (const QString& name : way.examples) {
        const Example& example = *std::find_if(examples().begin(), examples().end(), [&](const Example& one) {
            return one.resource == exampleResource(name);
        });
        auto* card = new Card(example.title, example.question);
        QObject::connect(card, &Card::clicked, &files, [&files, &example] { files.openExample(example.resource); });
        column->addWidget(card);
    }
    column->addStretch(1);
    return column;
}

} // namespace

StartPage::StartPage(ProjectFiles& files, const std::function<void()>& startFromRecords,
                     const std::function<void()>& open)
    : files_(files), recent_(new QVBoxLayout) {
    const auto card = [this](const QString& title, const QString& explanation, const QString& icon,
                             const std::function<void()>& action) {
        auto* made = new Card(title, explanation, icon);
        connect(made, &Card::clicked, this, action);
        return made;
    };
    const auto fromTemplate = [&](const TemplateEntry& entry) {
        return card(entry.title, entry.explanation, "template",
                    [this, entry] { askForTemplate(window(), entry, files_); });
    };
    QList<Card*> plants;
    QList<Card*> models;
    for (const TemplateEntry& entry : templateList()) {
        (entry.ofPlant ? plants : models).push_back(fromTemplate(entry));
    }
    models.push_back(card(tr("Draw a model"), tr("Any states and arrows, from an empty diagram."), "model",
                          [this] { files_.adopt({}, "model"); }));
    const std::array<Way, 4> ways{
        {{tr("Inspection records"),
          {card(tr("Start from my records"), tr("From the grades found at inspections to a plan, a budget and a list."),
                "records", startFromRecords)},
          {"town-roads", "bridge-network", "poles-records", "bridge-decks"}},
         {tr("A machine"),
          {card(tr("Start from my lifetimes"),
                tr("From ages at failure, or work orders, to the best age to replace or overhaul."), "life",
                startFromRecords),
           card(tr("Type a life"), tr("From a Weibull scale and shape."), "replace",
                [this] { files_.adopt(typedLifeProject(), "replace"); })},
          {"fan-bearings", "process-pumps", "slip-ring-records"}},
         {tr("A plant"), plants, {"pump-station", "two-valves", "crossing"}},
         {tr("A model"), models, {"diesel-engine", "slip-ring-4", "machine"}}}};
    auto* own = new QWidget;
    auto* row = new QHBoxLayout(own);
    row->setContentsMargins(0, 4, 0, 0);
    row->setSpacing(16);
    for (const Way& way : ways) {
        row->addLayout(columnOf(way, files_), 1);
    }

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
    shelves->addTab(scrolling(own), tr("What do you have?"));
    shelves->addTab(shelf(studies, 4), tr("All examples"));
    shelves->addTab(shelf(lessons, 3), tr("Take a lesson"));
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

    top->addWidget(card(tr("Open a project"), tr("Or drop a file on this window."), "open", open), 0, 2, 2, 1);
    top->setColumnMinimumWidth(2, 16 * fontMetrics().height());

    auto* content = new QWidget;
    content->setMaximumWidth(1400);
    auto* page = new QVBoxLayout(content);
    page->setContentsMargins(28, 14, 28, 14);
    page->addLayout(top);
    page->addLayout(ready, 1);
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
    grid->addWidget(heading(tr("Recent")), 0, 0);
    for (int column = 0; column < 4; ++column) {
        grid->setColumnStretch(column, 1);
    }
    for (int i = 0; i < paths.size(); ++i) {
        const QFileInfo file(paths[i]);
        auto* card =
            new Card(file.completeBaseName(),
                     fontMetrics().elidedText(QDir::toNativeSeparators(file.path()), Qt::ElideLeft, 220), "open");
        connect(card, &Card::clicked, this, [this, path = paths[i]] { files_.open(path); });
        grid->addWidget(card, 1, i);
    }
    recent_->addWidget(box);
}

} // namespace sojourn::ui
