#include "core/project/templates/simple_wear_template.hpp"
#include "ui/shell/templates/template_dialog.hpp"

#include "core/project/editing.hpp"
#include "core/project/systems/system_editing.hpp"
#include <QCoreApplication>

namespace sojourn::ui {

MakeProject addInspectionFields(FormDialog& dialog);
MakeProject addRedundancyFields(FormDialog& dialog);
MakeProject addSafetyFields(FormDialog& dialog);
MakeProject addGradesFields(FormDialog& dialog);

std::vector<TemplateEntry> templateList() {
    struct Templates {
        Q_DECLARE_TR_FUNCTIONS(Templates)
    };
    return {
        {Templates::tr("Inspection and maintenance"),
         Templates::tr("Wear that only an inspection reveals, with minor and major jobs."), addInspectionFields},
        {Templates::tr("Condition grades"),
         Templates::tr("Graded at each inspection, then left, maintained or replaced."), addGradesFields},
        {Templates::tr("Simple wear and repair"), Templates::tr("Three stages and failure, with repair back to new."),
         [](FormDialog&) -> MakeProject {
             return [] {
                 Project project = makeProject(SimpleWearTemplate());
                 markPlaceholders(project, project);
                 return project;
             };
         }},
        {Templates::tr("A plant from its components"),
         Templates::tr("Pumps, supplies, crews and spares in a block diagram."),
         [](FormDialog&) -> MakeProject { return emptyPlant; }, true},
        {Templates::tr("Safety function"),
         Templates::tr("The chance of failing on demand, its SIL band and the longest test interval."), addSafetyFields,
         true},
        {Templates::tr("Redundant units"),
         Templates::tr("k out of n units, with repair crews, standby and a common cause."), addRedundancyFields, true},
    };
}

} // namespace sojourn::ui
