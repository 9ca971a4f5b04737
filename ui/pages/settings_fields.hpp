#pragma once

#include "ui/document/document.hpp"
#include "ui/widgets/fields.hpp"

#include <QCheckBox>

#include <type_traits>

namespace sojourn::ui {

/// Edits one section of the project's settings, and makes controls that follow a member of it by themselves.
template <class Section>
class SettingsFields {
public:
    /// `description` names an edit in the undo menu.
    SettingsFields(Document& document, QString description)
        : document_(&document), description_(std::move(description)) {}

    const Section& operator*() const { return document_->settings<Section>(); }
    const Section* operator->() const { return &**this; }

    void change(const std::function<void(Section&)>& edit, const QString& mergeKey = {}) const {
        document_->editSettings<Section>(description_, edit, mergeKey);
    }

    /// Moves on to another seed of the random numbers.
    void drawAgain(int by = 1) const {
        change([by](Section& settings) { settings.seed = settings.seed % 1'000'000 + by; });
    }

    /// For a whole, real or optional number. The last needs a placeholder, to be left empty.
    template <class Number>
    NumberField* number(Number Section::*member, NumberField::Rules rules, const QString& placeholder = {}) {
        const auto set = [self = *this, member,
                          key = description_ + QString::number(++made_)](std::optional<double> value) {
            self.change(
                [&](Section& settings) {
                    if constexpr (std::is_arithmetic_v<Number>) {
                        settings.*member = static_cast<Number>(value.value_or(0));
                    } else {
                        settings.*member = value;
                    }
                },
                key);
        };
        auto* field = new NumberField(rules, placeholder, set);
        field->onFinish = [document = document_] { document->endMerge(); };
        follow(field, [field, member, self = *this] { field->showNumber((*self).*member); });
        return field;
    }

    QCheckBox* flag(const QString& label, bool Section::*member) const {
        auto* box = new QCheckBox(label);
        QObject::connect(box, &QCheckBox::clicked, box, [self = *this, member](bool on) {
            self.change([&](Section& settings) { settings.*member = on; });
        });
        follow(box, [box, member, self = *this] { box->setChecked((*self).*member); });
        return box;
    }

private:
    void follow(QWidget* control, const std::function<void()>& show) const {
        QObject::connect(document_, &Document::changed, control, show);
        show();
    }

    Document* document_;
    QString description_;
    int made_ = 0;
};

} // namespace sojourn::ui
