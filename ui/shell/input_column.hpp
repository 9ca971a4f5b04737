#pragma once

#include "ui/document/text.hpp"
#include "ui/document/workspace.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"
#include <QBoxLayout>
#include <QCoreApplication>

namespace sojourn::ui {

/// A column of inputs, each shown afresh whenever the document changes.
class Inputs : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(Inputs)
public:
    using Get = std::function<std::optional<double>()>;
    /// Edits with the same key make one step to undo.
    using Set = std::function<void(std::optional<double>, const QString& mergeKey)>;

    explicit Inputs(Workspace& workspace) : document(workspace.document()), column_(new QVBoxLayout) {
        auto* whole = new QVBoxLayout(this);
        whole->setContentsMargins(12, 10, 12, 10);
        whole->addLayout(column_);
        whole->addStretch(1);
        column_->setSpacing(3);
    }

    void follow(const std::function<void()>& show) {
        connect(&document, &Document::changed, this, show);
        show();
    }

    Label* addText(const QString& text, Label::Colour colour = &Theme::ink) {
        column_->addSpacing(column_->count() > 0 ? 8 : 0);
        auto* label = new Label(text, colour);
        column_->addWidget(label);
        return label;
    }

    /// The last widget takes the room that is left, unless it is a label.
    void addRow(const std::vector<QWidget*>& widgets) {
        auto* row = new QHBoxLayout;
        for (QWidget* widget : widgets) {
            row->addWidget(widget, widget == widgets.back() && dynamic_cast<Label*>(widget) == nullptr ? 1 : 0);
        }
        row->addStretch(0);
        column_->addLayout(row);
    }

    Label* unit(const std::function<QString()>& text) {
        auto* label = new Label({}, &Theme::muted);
        label->setWordWrap(false);
        label->setMaximumWidth(110);
        follow([label, text] { label->setText(text()); });
        return label;
    }

    NumberField* field(const QString& name, NumberField::Rules rules, const QString& placeholder, const Get& get,
                       const Set& set, const std::function<Quantity()>& quantity) {
        auto* made =
            new NumberField(rules, placeholder, [set, name](std::optional<double> value) { set(value, name); });
        made->setAccessibleName(name);
        made->onFinish = [this] { document.endMerge(); };
        follow([=] {
            made->setQuantity(quantity());
            made->showNumber(get());
        });
        return made;
    }

    /// From one notch to about three times the value. Its end stays put while the value moves within it.
    Slider* slider(const QString& name, const Get& get, const Set& set) {
        constexpr int notches = 200;
        auto* made = new Slider;
        const auto notch = std::make_shared<double>(0);
        made->setObjectName("slider:" + name);
        made->setAccessibleName(name);
        made->setRange(1, notches);
        connect(made, &QSlider::valueChanged, this,
                [=](int position) { set(roundToDigits(position * *notch, 10), name); });
        connect(made, &QSlider::sliderReleased, &document, &Document::endMerge);
        follow([=] {
            const double value = get().value_or(0);
            made->setEnabled(value > 0);
            if (value > 0 && !made->isSliderDown() && (value > notches * *notch || value < *notch)) {
                *notch = roundStepUp(2 * value / notches);
            }
            const QSignalBlocker quiet(made);
            made->setValue(value > 0 ? static_cast<int>(std::min(value / *notch + 0.5, 1.0 * notches)) : 1);
        });
        return made;
    }

    void addCurrency() {
        auto* currency = new TextField(8);
        currency->setAccessibleName(tr("Currency"));
        currency->onEdit = [this](const QString& text) {
            document.edit(
                tr("Change the currency"), [&](Project& project) { project.currency = utf8(text.trimmed()); },
                "currency");
        };
        follow([=, this] { currency->showText(qs(document.project().currency)); });
        addText(tr("Currency"));
        addRow({currency, new QWidget});
    }

    Document& document;

private:
    QVBoxLayout* column_;
};

} // namespace sojourn::ui
