#include "ui/shell/templates/template_dialog.hpp"

#include "ui/document/text.hpp"
#include "ui/shell/project_files.hpp"
#include "ui/widgets/form_dialog.hpp"

#include <QLineEdit>
#include <QLocale>

namespace sojourn::ui {

void askForTemplate(QWidget* window, const TemplateEntry& entry, ProjectFiles& files) {
    auto* dialog =
        new FormDialog(window, entry.title,
                       entry.explanation + ' ' +
                           FormDialog::tr("Any figures that it starts with are made up: replace them with your own."),
                       FormDialog::tr("Create"));
    QLineEdit* title = dialog->add(FormDialog::tr("Asset"), new QLineEdit(FormDialog::tr("My asset")));
    QLineEdit* currency =
        dialog->add(FormDialog::tr("Currency"), new QLineEdit(QLocale().currencySymbol(QLocale::CurrencyIsoCode)));
    currency->setPlaceholderText(FormDialog::tr("such as EUR, or thousand USD"));
    title->selectAll();
    auto made = std::make_shared<Project>();
    dialog->onAccept = [=, make = entry.addFields(*dialog)] {
        *made = make();
        made->title = utf8(title->text().trimmed());
        made->currency = utf8(currency->text().trimmed());
    };
    QObject::connect(dialog, &QDialog::accepted, &files, [&files, made] { files.adopt(*made); });
    dialog->open();
}

} // namespace sojourn::ui
