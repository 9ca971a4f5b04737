#include "ui/widgets/form_dialog.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

namespace sojourn::ui {

FormDialog::FormDialog(QWidget* parent, const QString& title, const QString& introduction, const QString& okText)
    : QDialog(parent), form_(new QFormLayout), problem_(new Banner(&Theme::bad)),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(title);
    buttons_->button(QDialogButtonBox::Ok)->setText(okText);
    auto* column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addStrut(fontMetrics().height() * 28);
    column->setSizeConstraint(QLayout::SetFixedSize);
    if (!introduction.isEmpty()) {
        column->addWidget(new Label(introduction, &Theme::muted));
    }
    column->addLayout(form_);
    column->addWidget(problem_);
    column->addWidget(buttons_);
    form_->setSpacing(6);
    connect(buttons_, &QDialogButtonBox::accepted, this, &FormDialog::accept);
    connect(buttons_, &QDialogButtonBox::rejected, this, &FormDialog::reject);
}

void FormDialog::addRow(const QString& label, QWidget* field) {
    field->setAccessibleName(label);
    form_->addRow(label, field);
    if (form_->rowCount() == 1) {
        field->setFocus();
    }
}

void FormDialog::showProblem(const QString& text) {
    problem_->showText(text);
}

void FormDialog::accept() {
    for (QLineEdit* line : findChildren<QLineEdit*>()) {
        auto* field = dynamic_cast<TextField*>(line);
        if (field != nullptr && (field->finish(), !field->problem().isEmpty())) {
            showProblem(field->accessibleName() + ": " + field->problem());
            field->setFocus();
            return;
        }
    }
    try {
        onAccept();
        QDialog::accept();
    } catch (const Error& error) {
        showProblem(messageOf(error));
    }
}

} // namespace sojourn::ui
