#include "core/base/numbers.hpp"
#include "core/project/editing.hpp"
#include "core/project/templates/safety_template.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/templates/template_dialog.hpp"
#include "ui/widgets/form_dialog.hpp"
#include "ui/widgets/list_description.hpp"
#include <QComboBox>
#include <QLineEdit>

namespace sojourn::ui {

MakeProject addSafetyFields(FormDialog& dialog) {
    QComboBox* voting = dialog.add(FormDialog::tr("Voting"), new QComboBox);
    voting->addItems({"1oo1", "1oo2", "2oo2", "1oo3", "2oo3", "2oo4"});
    voting->setEditable(true);
    voting->setCurrentIndex(1);
    voting->setToolTip(FormDialog::tr("The channels that must act, out of those installed."));
    const auto add = [&](const QString& label, const QString& usual, Quantity::Kind kind) {
        return [label, kind, field = dialog.add(label, new QLineEdit(usual))]() -> std::optional<double> {
            try {
                if (kind == Quantity::Kind::Time && parseTypedNumber(utf8(field->text()))) {
                    throw Error({}, utf8(FormDialog::tr("It has no unit.")),
                                utf8(FormDialog::tr("Write it like 8 h, 6 months or 1 year.")));
                }
                return field->text().trimmed().isEmpty()
                           ? std::nullopt
                           : std::optional(numberInCell(utf8(field->text()), {kind, TimeUnit::Hour}));
            } catch (const Error& error) {
                throw Error({.name = utf8(label)}, error.problems().front().what, error.problems().front().remedy);
            }
        };
    };
    using enum Quantity::Kind;
    const auto rate = add(FormDialog::tr("Dangerous failures of a channel an hour"), "5e-6", Rate);
    const auto diagnostic = add(FormDialog::tr("Share found at once"), "0%", Plain);
    const auto beta = add(FormDialog::tr("Share with a common cause"), "10%", Plain);
    const auto test = add(FormDialog::tr("Proof test after"), "1 year", Time);
    const auto coverage = add(FormDialog::tr("Share that a test finds"), "90%", Plain);
    const auto overhaul = add(FormDialog::tr("Overhaul after"), "10 years", Time);
    const auto repair = add(FormDialog::tr("Time to repair"), "8 h", Time);
    return [=] {
        SafetyTemplate choices{.rate = rate().value_or(0),
                               .diagnostic = diagnostic().value_or(0),
                               .beta = beta().value_or(0),
                               .test = test().value_or(0),
                               .repair = repair().value_or(0),
                               .testCoverage = coverage().value_or(1),
                               .overhaul = overhaul()};
        choices.setVoting(utf8(voting->currentText()));
        Project project = makeProject(choices);
        markPlaceholders(project, makeProject(SafetyTemplate{.beta = 0.1, .testCoverage = 0.9, .overhaul = 87'600}));
        return project;
    };
}

} // namespace sojourn::ui
