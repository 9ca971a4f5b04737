#include "ui/shell/details_dialog.hpp"

#include "ui/document/document.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/form_dialog.hpp"
#include "ui/widgets/labels.hpp"

#include <QFormLayout>
#include <QPlainTextEdit>

namespace sojourn::ui {

void askForDetails(QWidget* window, Document& document) {
    struct Details {
        Q_DECLARE_TR_FUNCTIONS(Details)
    };
    const Project& project = document.written();
    auto* dialog = new FormDialog(window, Details::tr("Project details"), {}, Details::tr("OK"));
    QLineEdit* title = dialog->add(Details::tr("Title"), new QLineEdit(qs(project.title)));
    QPlainTextEdit* notes = dialog->add(Details::tr("Notes"), new QPlainTextEdit(qs(project.notes)));
    notes->setTabChangesFocus(true);
    QLineEdit* currency = dialog->add(Details::tr("Currency"), new QLineEdit(qs(project.currency)));
    QComboBox* unit = dialog->add(Details::tr("Unit of time"), new QComboBox);
    unit->addItems(timeUnitNames(true));
    unit->setCurrentIndex(static_cast<int>(project.timeUnit));
    dialog->form().addRow(
        QString(),
        new Label(
            Details::tr(
                "Changing the unit converts nothing: numbers without a unit of their own are read in the new one."),
            &Theme::muted, 0.92));

    auto calendar = std::make_shared<Calendar>(project.calendar);
    const auto addCalendarField = [&](const QString& label, const QString& placeholder, std::optional<double> value,
                                      std::function<void(std::optional<double>)> set) {
        auto field = std::make_shared<NumberField*>();
        *field = dialog->add(label, new NumberField({.least = 0, .aboveLeast = true}, placeholder,
                                                    [field, set = std::move(set)](std::optional<double> number) {
                                                        set(number);
                                                        (*field)->showNumber(number);
                                                    }));
        (*field)->showNumber(value);
    };
    addCalendarField(Details::tr("Days a year"), {}, calendar->daysPerYear,
                     [calendar](std::optional<double> days) { calendar->daysPerYear = days.value_or(365); });
    addCalendarField(Details::tr("Weeks a year"), Details::tr("7 days each"), calendar->weeksPerYear,
                     [calendar](std::optional<double> weeks) { calendar->weeksPerYear = weeks; });

    dialog->onAccept = [=, &document] {
        document.edit(Details::tr("Change the project's details"), [&](Project& edited) {
            edited.title = utf8(title->text());
            edited.notes = notes->document()->isModified() ? utf8(notes->toPlainText()) : edited.notes;
            edited.currency = utf8(currency->text());
            edited.timeUnit = static_cast<TimeUnit>(unit->currentIndex());
            edited.calendar = *calendar;
        });
    };
    dialog->open();
}

} // namespace sojourn::ui
