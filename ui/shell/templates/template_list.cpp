#include "core/project/templates/simple_wear_template.hpp"
#include "ui/shell/templates/template_dialog.hpp"

#include <QCoreApplication>

namespace sojourn::ui {

MakeProject addInspectionFields(FormDialog& dialog);
MakeProject addRedundancyFields(FormDialog& dialog);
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
         [](FormDialog&) -> MakeProject { return [] { return makeProject(SimpleWearTemplate()); }; }},
        {Templates::tr("Redundant units"),
         Templates::tr("k out of n units, with repair crews, standby and a common cause."), addRedundancyFields, true},
    };
}

} // namespace sojourn::ui
