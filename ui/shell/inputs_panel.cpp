#include "ui/shell/inputs_panel.hpp"

#include "core/answer/wording.hpp"
#include "core/project/traits.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/parameter_row.hpp"

#include <QPushButton>
#include <QRadioButton>
#include <QScrollArea>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

#include <utility>

namespace sojourn::ui {

InputsPanel::InputsPanel(Workspace& workspace)
    : workspace_(workspace), tabs_(new QTabWidget),
      none_(new Label(tr("This model has no named inputs. Give a number a name under Parameters on the Model page, and "
                         "it gets a slider here."),
                      &Theme::muted)),
      random_(new QRadioButton(tr("at random"))), calendar_(new QRadioButton(tr("on a calendar"))),
      timers_(makeTimersSwitch()), reset_(new QPushButton(tr("Reset to the saved values"))) {
    setObjectName("inputs");
    tabs_->setDocumentMode(true);
    tabs_->tabBar()->setAccessibleName(tr("Kinds of input"));
    tabs_->tabBar()->setExpanding(true);
    none_->setAlignment(Qt::AlignTop);
    none_->setMargin(12);
    auto* bottom = new QVBoxLayout;
    bottom->setContentsMargins(12, 4, 12, 6);
    bottom->addWidget(timers_);
    bottom->addWidget(reset_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(tabs_, 1);
    column->addWidget(none_, 1);
    column->addLayout(bottom);
    setMinimumWidth(fontMetrics().height() * 15);

    Document& document = workspace.document();
    connect(reset_, &QPushButton::clicked, this,
            [&document] { document.apply(tr("Reset to the saved values"), document.changesBackToSaved()); });
    connect(&document, &Document::replaced, this, [this] {
        listed_.clear();
        makeTabs();
    });
    connect(&document, &Document::changed, this, &InputsPanel::showInputs);
}

QWidget* InputsPanel::makeTimersSwitch() {
    auto* box = new QWidget;
    auto* choices = new QHBoxLayout;
    auto* title = new Label(tr("Inspections"), &Theme::ink, 1, true);
    choices->addWidget(title);
    choices->addSpacing(8);
    for (QRadioButton* button : {random_, calendar_}) {
        choices->addWidget(button);
        button->setAccessibleName(tr("Inspections %1").arg(button->text()));
        const Timers timers = button == random_ ? Timers::Random : Timers::Fixed;
        connect(button, &QRadioButton::clicked, this,
                [this, timers] { workspace_.document().apply(tr("Change how inspections come"), {.timers = timers}); });
    }
    choices->addStretch();
    auto* column = new QVBoxLayout(box);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(2);
    column->addLayout(choices);
    column->addWidget(new Label(qs(timersExplained()), &Theme::muted, 0.92));
    box->hide();
    return box;
}

void InputsPanel::showInputs() {
    const Project& project = workspace_.document().project();
    std::vector<std::pair<std::string, ParameterKind>> wanted;
    for (const Parameter& parameter : project.parameters) {
        wanted.emplace_back(parameter.name, parameter.kind);
    }
    if (wanted != listed_) {
        listed_ = std::move(wanted);
        makeTabs();
    }
    if (std::exchange(transitionsSeen_, project.model.transitions) != project.model.transitions) {
        timers_->setVisible(hasTimers(project));
    }
    (project.model.timers == Timers::Fixed ? calendar_ : random_)->setChecked(true);
    reset_->setEnabled(!workspace_.document().changesBackToSaved().empty());
}

void InputsPanel::makeTabs() {
    constexpr int mostRows = 100;
    const QString current = tabs_->tabText(tabs_->currentIndex());
    while (tabs_->count() > 0) {
        delete tabs_->widget(0);
    }
    rows_.clear();
    const std::array titles{tr("Rates"), tr("Durations"), tr("Costs"), tr("Probabilities"), tr("Other")};
    for (std::size_t kind = 0; kind < titles.size(); ++kind) {
        auto content = std::make_unique<QWidget>();
        auto* column = new QVBoxLayout(content.get());
        column->setContentsMargins(12, 10, 12, 10);
        column->setSpacing(9);
        for (const auto& [name, ownKind] : listed_) {
            if (static_cast<std::size_t>(ownKind) == kind && column->count() < mostRows) {
                column->addWidget(rows_.emplace_back(new ParameterRow(workspace_, name)));
            }
        }
        if (column->count() == 0) {
            continue;
        }
        if (column->count() == mostRows) {
            column->addWidget(new Label(tr("Any further ones are under Parameters on the Model page."), &Theme::muted));
        }
        column->addStretch(1);
        QScrollArea* scroller = scrolling(content.release());
        tabs_->addTab(scroller, titles.at(kind));
        if (titles.at(kind) == current) {
            tabs_->setCurrentWidget(scroller);
        }
    }
    if (tabs_->count() == 1 && tabs_->tabText(0) == titles.back()) {
        tabs_->setTabText(0, tr("Inputs"));
    }
    tabs_->setHidden(rows_.empty());
    none_->setHidden(!rows_.empty());
    reset_->setHidden(rows_.empty());
}

bool InputsPanel::reveal(const std::string& parameter) {
    for (ParameterRow* row : rows_) {
        for (int tab = 0; row->name() == parameter && tab < tabs_->count(); ++tab) {
            if (tabs_->widget(tab)->isAncestorOf(row)) {
                tabs_->setCurrentIndex(tab);
                static_cast<QScrollArea*>(tabs_->widget(tab))->ensureWidgetVisible(row);
                row->focusField();
                return true;
            }
        }
    }
    return false;
}

} // namespace sojourn::ui
