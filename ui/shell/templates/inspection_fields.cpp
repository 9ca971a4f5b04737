#include "core/project/templates/inspection_template.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/templates/template_dialog.hpp"
#include "ui/widgets/form_dialog.hpp"

#include "core/project/editing.hpp"
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace sojourn::ui {

MakeProject addInspectionFields(FormDialog& dialog) {
    QSpinBox* count = dialog.add(FormDialog::tr("Stages before failure"), new QSpinBox);
    count->setRange(InspectionTemplate::fewestStages, InspectionTemplate::mostStages);
    count->setValue(3);
    std::vector<QLineEdit*> names;
    for (int stage = 1; stage <= InspectionTemplate::mostStages; ++stage) {
        names.push_back(dialog.add(
            stage == 1 ? FormDialog::tr("Stage 1, as new") : FormDialog::tr("Stage %1").arg(stage), new QLineEdit));
    }
    const auto showStages = [names, &dialog](int stages) {
        const std::vector<std::string> usual = InspectionTemplate::defaultStages(stages);
        for (std::size_t stage = 0; stage < names.size(); ++stage) {
            dialog.form().setRowVisible(names[stage], stage < usual.size());
            if (stage < usual.size() && !names[stage]->isModified()) {
                names[stage]->setText(qs(usual[stage]));
            }
        }
    };
    QObject::connect(count, &QSpinBox::valueChanged, &dialog, showStages);
    showStages(count->value());
    return [count, names] {
        InspectionTemplate choices{.stages = {}};
        for (int stage = 0; stage < count->value(); ++stage) {
            choices.stages.push_back(utf8(names[stage]->text()));
        }
        Project project = makeProject(choices);
        markPlaceholders(project, project);
        return project;
    };
}

} // namespace sojourn::ui
