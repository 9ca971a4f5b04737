#include "ui/widgets/answer_view.hpp"

#include "core/answer/wording.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/chart/chart.hpp"
#include "ui/widgets/flow_layout.hpp"
#include "ui/widgets/table_view.hpp"

#include "core/project/settings/applied_advice.hpp"
#include <QGridLayout>
#include <QMenu>
#include <QPushButton>

namespace sojourn::ui {

/// The widgets for one kind of block.
class AnswerView::BlockView : public QWidget {
public:
    BlockView(const Block& block, AnswerView& owner) : kind_(block.index()) {
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(4);
        if (std::holds_alternative<Plot>(block)) {
            column->addWidget(chart_ = new Chart);
            chart_->onAsset = [&owner](const std::string& id) { owner.chooseAsset(id); };
            chart_->onOffer = [&owner](const Changes& changes, QPoint place) { owner.offerChanges(changes, place); };
        } else if (std::holds_alternative<Table>(block)) {
            column->addWidget(text_ = new Label({}, &Theme::ink, 1.05, true));
            column->addWidget(table_ = new TableView);
            table_->onAsset = [&owner](const std::string& id) { owner.chooseAsset(id); };
            table_->setFilter(owner.filter_);
            column->addWidget(note_ = new Label({}, &Theme::muted, 0.92));
        } else {
            const bool heading = std::holds_alternative<Heading>(block);
            column->addWidget(text_ =
                                  new Label({}, heading ? &Theme::accent : &Theme::ink, heading ? 1.25 : 1, heading));
            text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        }
    }

    [[nodiscard]] bool takes(const Block& block) const { return block.index() == kind_; }

    void setFilter(const QString& words) {
        if (table_ != nullptr) {
            table_->setFilter(words);
        }
    }
    void pointOut(const std::string& id) {
        if (table_ != nullptr) {
            table_->selectAsset(id);
        } else if (chart_ != nullptr) {
            chart_->markAsset(id);
        }
    }

    void show(const Plot& plot) { chart_->setPlot(plot); }
    void show(const Diagram& diagram) { text_->setText(qs(diagram.caption)); } // The Model page draws it.
    void show(const Heading& heading) { text_->setText(qs(heading.text)); }
    void show(const Paragraph& paragraph) { text_->setText(qs(paragraph.text)); }
    void show(const Table& table) {
        text_->showText(qs(table.title));
        note_->showText(qs(table.note));
        table_->setTable(table);
    }

private:
    std::size_t kind_;
    Chart* chart_ = nullptr;
    TableView* table_ = nullptr;
    Label* text_ = nullptr;
    Label* note_ = nullptr;
};

AnswerView::AnswerView(Workspace& workspace)
    : workspace_(workspace), sentence_(new Label({}, &Theme::ink, 1.35)), offer_(new QPushButton), ways_(new QWidget),
      notes_(new Label({}, &Theme::muted)), warnings_(new Banner), insets_(new QVBoxLayout) {
    sentence_->setObjectName("sentence");
    notes_->setObjectName("notes");
    offer_->setObjectName("offer");
    offer_->hide();
    for (Label* label : {sentence_, notes_}) {
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    auto* ways = new FlowLayout(ways_);
    step_ = ways->addButton(
        {}, {}, [this] { Q_EMIT workspace_.pageRequested(qs(answer_.nextStep.value_or(NextStep()).page)); });
    step_->setObjectName("next step");
    step_->setFont(scaledFont(step_->font(), 1, true));
    ways->addButton(tr("See it on an example"), tr("Opens an example that this page applies to."),
                    [this] { Q_EMIT workspace_.pageRequested("example"); });
    ways_->hide();

    auto* lead = new QWidget;
    auto* leadGrid = new QGridLayout(lead);
    leadGrid->setContentsMargins(0, 0, 0, 0);
    leadGrid->addWidget(sentence_, 0, 0);
    leadGrid->addWidget(offer_, 0, 1, Qt::AlignTop);
    leadGrid->addWidget(notes_, 1, 0, 1, 2);
    leadGrid->addWidget(warnings_, 2, 0, 1, 2);
    leadGrid->addWidget(ways_, 3, 0, 1, 2);
    leadGrid->setColumnStretch(0, 1);

    auto* blocks = new QWidget;
    grid_ = new QGridLayout(blocks);
    grid_->setContentsMargins(0, 0, 0, 0);
    grid_->setHorizontalSpacing(24);
    grid_->setVerticalSpacing(16);
    grid_->setColumnStretch(0, 1);
    grid_->setColumnStretch(1, 1);

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(20, 12, 20, 20);
    column->setSpacing(14);
    column->addWidget(lead);
    column->addLayout(insets_);
    column->addWidget(blocks);
    column->addStretch(1);
    veils_ = {new Veil(lead), new Veil(blocks)};
    content->setBackgroundRole(QPalette::Base);
    setBackgroundRole(QPalette::Base);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setWidget(content);

    connect(offer_, &QPushButton::clicked, this, [this] {
        if (answer_.offer) {
            const Changes changes = answer_.offer->changes;
            Document& document = workspace_.document();
            const QString step = tr("Apply the best values");
            // In a scenario, the project's own values are the practice that is replaced.
            workspace_.attempt([&] {
                document.scenario().empty()
                    ? document.edit(step, [&](Project& project) { applyAdvice(project, changes); })
                    : document.apply(step, changes);
            });
        }
    });
}

void AnswerView::addInset(QWidget* widget) {
    insets_->addWidget(widget);
}

void AnswerView::setAnswer(Answer answer) {
    answer_ = std::move(answer);

    sentence_->showText(qs(answer_.sentence));
    notes_->showText(qs(answer_.notes).join(' '));
    constexpr int mostShown = 6;
    const QStringList warnings = qs(answer_.warnings);
    const bool more = warnings.size() > mostShown + 1;
    warnings_->showText(warnings.mid(0, more ? mostShown : -1).join('\n') +
                        (more ? '\n' + tr("Point here for %1 more.").arg(warnings.size() - mostShown) : QString()));
    warnings_->setToolTip(more ? asRichText(warnings.mid(mostShown, 20).join('\n')) : QString());
    offer_->setVisible(answer_.offer.has_value());
    if (answer_.offer) {
        offer_->setText(asButtonText(qs(answer_.offer->label)));
        offer_->setToolTip(asRichText(qs(describeChanges(workspace_.document().project(), answer_.offer->changes))));
    }
    ways_->setVisible(answer_.nextStep.has_value());
    step_->setText(answer_.nextStep ? asButtonText(qs(answer_.nextStep->label)) : QString());

    std::size_t kept = 0;
    while (kept < std::min(views_.size(), answer_.blocks.size()) && views_[kept]->takes(answer_.blocks[kept])) {
        ++kept;
    }
    if (kept != views_.size() || kept != answer_.blocks.size()) {
        arrangement_.clear();
    }
    for (; views_.size() > kept; views_.pop_back()) {
        delete views_.back();
    }
    for (std::size_t i = 0; i < answer_.blocks.size(); ++i) {
        if (i >= kept) {
            views_.push_back(new BlockView(answer_.blocks[i], *this));
        }
        std::visit([&](const auto& content) { views_[i]->show(content); }, answer_.blocks[i]);
    }
    arrange();
}

void AnswerView::setFilter(const QString& words) {
    filter_ = words;
    for (BlockView* view : views_) {
        view->setFilter(words);
    }
}

void AnswerView::chooseAsset(const std::string& id) {
    for (BlockView* view : views_) {
        view->pointOut(id);
    }
    onAsset(id);
}

void AnswerView::setStale(bool stale) {
    stale_ = stale;
    offer_->setEnabled(!stale);
    for (Veil* veil : veils_) {
        veil->setVisible(stale);
        veil->raise();
    }
}

void AnswerView::arrange() {
    const bool roomForTwo = width() >= 46 * fontMetrics().height();
    std::vector<bool> whole = sideBySide(answer_.blocks);
    for (std::size_t i = 0; i < whole.size(); ++i) {
        whole[i] = !roomForTwo || !whole[i];
    }
    if (whole == arrangement_) {
        return;
    }
    arrangement_ = whole;
    for (int i = 0, cell = 0; i < static_cast<int>(views_.size()); cell += whole[i++] ? 2 : 1) {
        grid_->removeWidget(views_[i]);
        grid_->addWidget(views_[i], cell / 2, cell % 2, 1, whole[i] ? 2 : 1);
    }
}

void AnswerView::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    arrange();
}

void AnswerView::offerChanges(const Changes& changes, QPoint place) {
    if (stale_) {
        return;
    }
    const QString values = qs(describeChanges(workspace_.document().project(), changes));
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    QAction* use = menu->addAction(
        tr("Use %1").arg(asButtonText(fontMetrics().elidedText(values, Qt::ElideRight, 800))), this, [this, changes] {
            workspace_.attempt([&] { workspace_.document().apply(tr("Use the values of a point"), changes); });
        });
    menu->setActiveAction(use);
    menu->popup(place);
}

} // namespace sojourn::ui
