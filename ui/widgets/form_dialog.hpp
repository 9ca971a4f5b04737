#pragma once

#include <QDialog>

#include <functional>

class QFormLayout;
class QDialogButtonBox;

namespace sojourn::ui {

class Banner;

/// A dialog of labelled fields with OK and Cancel. It deletes itself when it closes.
class FormDialog : public QDialog {
public:
    FormDialog(QWidget* parent, const QString& title, const QString& introduction, const QString& okText);

    [[nodiscard]] QFormLayout& form() const { return *form_; }
    /// Adds a row, and gives the field the label as its accessible name.
    template <class Field>
    Field* add(const QString& label, Field* field) {
        addRow(label, field);
        return field;
    }
    void showProblem(const QString& text);

    /// Called at OK. If it throws an Error, the dialog shows that and stays open.
    std::function<void()> onAccept;
    void accept() override;

private:
    void addRow(const QString& label, QWidget* field);

    QFormLayout* form_;
    Banner* problem_;
    QDialogButtonBox* buttons_;
};

} // namespace sojourn::ui
