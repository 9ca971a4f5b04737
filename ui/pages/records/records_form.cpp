#include "ui/pages/records/records_form.hpp"

#include "core/records/values/names.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/flow_layout.hpp"

#include <QVBoxLayout>

#include <QCheckBox>
#include <QMenu>
#include <QPushButton>
#include <algorithm>

namespace sojourn::ui {

RecordsForm::RecordsForm(Edit edit) : edit_(std::move(edit)) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(8);
    addMends();
    addMeaning();
    addAges();
    addWriting();
    addFitting();
    addScale();
}

void RecordsForm::showChoices(const RecordsSettings& records, const RecordsOutline& outline, RecordsView view) {
    records_ = records;
    outline_ = outline;
    view_ = view;
    std::vector<QWidget*> usedLines;
    for (const Control& control : controls_) {
        const bool applies = !records.bytes.empty() && control.applies();
        control.widget->setVisible(applies);
        if (applies) {
            control.update();
            usedLines.push_back(control.widget->parentWidget());
        }
    }
    for (const Control& control : controls_) {
        if (QWidget* line = control.widget->parentWidget(); line != this) {
            line->setVisible(std::count(usedLines.begin(), usedLines.end(), line) > 0);
        }
    }
    setVisible(!usedLines.empty());
}

void RecordsForm::startLine() {
    auto* line = new QWidget;
    line_ = new FlowLayout(line);
    layout()->addWidget(line);
}

void RecordsForm::add(const QString& label, const QString& help, QWidget* control, Applies applies,
                      std::function<void()> update) {
    QWidget* pair = line_->addLabelled(label, control);
    pair->setToolTip(help.isEmpty() ? help : asRichText(help));
    controls_.push_back({pair, std::move(applies), std::move(update)});
}

void RecordsForm::addChoice(const QString& label, const QString& help, Applies applies,
                            const std::function<QStringList()>& texts, const std::function<int()>& current,
                            const std::function<void(RecordsSettings&, int)>& set, std::optional<Guess> guess) {
    auto* choice = new Choice([=, this](int at) {
        if (at != current()) {
            edit_([&](RecordsSettings& records) { set(records, at); }, guess, {});
        }
    });
    add(label, help, choice, std::move(applies), [=] { choice->showChoices(texts(), current()); });
}

void RecordsForm::addColumn(const QString& label, const QString& help, Applies applies,
                            std::string RecordChoices::*column, const QString& none, std::optional<Guess> guess) {
    addChoice(
        label, help, std::move(applies), [=, this] { return QStringList{none} + qs(outline_.columns); },
        [=, this] { return positionOf(records_.choices.*column) + 1; },
        [=, this](RecordsSettings& records, int at) {
            records.choices.*column = at == 0 ? "" : outline_.columns.at(static_cast<std::size_t>(at - 1));
        },
        guess);
}

void RecordsForm::addColumns(const QString& label, const QString& help, Applies applies,
                             std::vector<std::string> RecordChoices::*columns, const QString& none) {
    auto* button = new QPushButton;
    auto* menu = new QMenu(button);
    button->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        menu->clear();
        for (const std::string& column : outline_.columns) {
            const auto chosen = findName(records_.choices.*columns, column);
            QAction* action = menu->addAction(asButtonText(qs(column)), this, [=, this] {
                std::vector<std::string> all = records_.choices.*columns;
                chosen ? all.erase(all.begin() + static_cast<std::ptrdiff_t>(*chosen)) : all.insert(all.end(), column);
                edit_([=](RecordsSettings& records) { records.choices.*columns = all; }, {}, {});
            });
            action->setCheckable(true);
            action->setChecked(chosen.has_value());
        }
    });
    add(label, help, button, std::move(applies), [=, this] {
        const QString names = qs(records_.choices.*columns).join(", ");
        button->setText(names.isEmpty() ? none : asButtonText(fontMetrics().elidedText(names, Qt::ElideRight, 200)));
    });
}

void RecordsForm::addFlag(const QString& label, const QString& help, Applies applies,
                          const std::function<bool()>& current,
                          const std::function<void(RecordsSettings&, bool)>& set) {
    auto* box = new QCheckBox(label);
    box->setToolTip(asRichText(help));
    connect(box, &QCheckBox::clicked, this,
            [=, this](bool on) { edit_([&](RecordsSettings& records) { set(records, on); }, {}, {}); });
    line_->addWidget(box);
    controls_.push_back({box, std::move(applies), [=] { box->setChecked(current()); }});
}

void RecordsForm::addText(const QString& label, const QString& help, Applies applies, const QString& placeholder,
                          const std::function<QString()>& current, const std::function<Change(const QString&)>& set) {
    auto* field = new TextField(14);
    field->setPlaceholderText(placeholder);
    field->onEdit = [=, this](const QString& text) { edit_(set(text.trimmed()), {}, label); };
    add(label, help, field, std::move(applies), [=] { field->showText(current()); });
}

RecordsForm::Applies RecordsForm::addFold(const QString& label, const QString& help) {
    QPushButton* button = line_->addButton(
        label, help, [this] { showChoices(RecordsSettings(records_), RecordsOutline(outline_), view_); });
    button->setCheckable(true);
    const Applies always = when(RecordsView::Columns);
    controls_.push_back({button, always, [] {}});
    return [=] { return always() && button->isChecked(); };
}

void RecordsForm::addNumber(const QString& label, const QString& help, Applies applies,
                            std::optional<double> RecordChoices::*number, NumberField::Rules rules,
                            const QString& placeholder) {
    auto* field = new NumberField(rules, placeholder, [=, this](std::optional<double> value) {
        edit_([=](RecordsSettings& records) { records.choices.*number = value; }, {}, label);
    });
    add(label, help, field, std::move(applies), [=, this] { field->showNumber(records_.choices.*number); });
}

RecordsForm::Applies RecordsForm::when(RecordsView view, std::vector<RecordKind> kinds) const {
    return [this, view, kinds = std::move(kinds)] {
        return view_ == view && (kinds.empty() || std::count(kinds.begin(), kinds.end(), records_.kind) > 0);
    };
}

bool RecordsForm::inRows() const {
    return records_.kind != RecordKind::Inspections || records_.choices.layout == RecordLayout::Rows;
}

int RecordsForm::positionOf(const std::string& column) const {
    const auto found = findName(outline_.columns, column);
    return found ? static_cast<int>(*found) : -1;
}

} // namespace sojourn::ui
