#include "core/project/templates/redundancy_template.hpp"
#include "ui/shell/templates/template_dialog.hpp"
#include "ui/widgets/form_dialog.hpp"

#include "core/project/editing.hpp"
#include <QComboBox>
#include <QSpinBox>

namespace sojourn::ui {

MakeProject addRedundancyFields(FormDialog& dialog) {
    const RedundancyTemplate usual;
    const auto addCount = [&](const QString& label, int least, int value) {
        QSpinBox* box = dialog.add(label, new QSpinBox);
        box->setRange(least, RedundancyTemplate::mostUnits);
        box->setValue(value);
        return box;
    };
    QSpinBox* units = addCount(FormDialog::tr("Units installed"), 1, usual.units);
    QSpinBox* needed = addCount(FormDialog::tr("Units needed"), 1, usual.needed);
    QSpinBox* crews = addCount(FormDialog::tr("Repair crews"), 0, usual.crews);
    QComboBox* standby = dialog.add(FormDialog::tr("Standby"), new QComboBox);
    standby->addItems({FormDialog::tr("Hot: spares can fail"), FormDialog::tr("Cold: spares do not fail")});
    QDoubleSpinBox* common = dialog.add(FormDialog::tr("Failures with a common cause"), new QDoubleSpinBox);
    common->setRange(0, 100);
    common->setSuffix(" %");
    common->setValue(100 * usual.commonCause);
    common->setToolTip(FormDialog::tr("The share of a unit's failures that take down all the units at once."));
    return [=] {
        Project project =
            makeProject(RedundancyTemplate{.units = units->value(),
                                           .needed = needed->value(),
                                           .crews = crews->value(),
                                           .standby = static_cast<RedundancyTemplate::Standby>(standby->currentIndex()),
                                           .commonCause = common->value() / 100});
        markPlaceholders(project, makeProject(RedundancyTemplate()));
        return project;
    };
}

} // namespace sojourn::ui
