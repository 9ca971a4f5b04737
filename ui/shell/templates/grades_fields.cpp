#include "core/project/templates/grades_template.hpp"
#include "ui/shell/templates/template_dialog.hpp"
#include "ui/shell/templates/wear_table.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/form_dialog.hpp"
#include "ui/widgets/labels.hpp"

#include "core/project/editing.hpp"
#include <QFormLayout>
#include <QSpinBox>

namespace sojourn::ui {

MakeProject addGradesFields(FormDialog& dialog) {
    const auto choices = std::make_shared<GradesTemplate>();
    auto* step = new NumberField({.least = 0, .aboveLeast = true}, {},
                                 [choices](std::optional<double> length) { choices->step = length.value_or(1); });
    step->setQuantity({Quantity::Kind::Time, choices->unit});
    step->onFinish = [choices, step] { step->showNumber(choices->step); };
    step->showNumber(choices->step);
    dialog.add(WearTable::tr("Time between inspections"), step);
    auto* unit = new Choice([choices, step](int index) {
        choices->unit = static_cast<TimeUnit>(index);
        step->setQuantity({Quantity::Kind::Time, choices->unit});
        step->showNumber(choices->step);
    });
    unit->showChoices(timeUnitNames(), static_cast<int>(choices->unit));
    dialog.add(WearTable::tr("Unit of time"), unit);
    QSpinBox* count = dialog.add(WearTable::tr("Grades, with failure last"), new QSpinBox);
    count->setRange(GradesTemplate::fewestGrades, GradesTemplate::mostGrades);
    count->setKeyboardTracking(false);
    count->setValue(static_cast<int>(choices->grades.size()));
    auto* table = new WearTable;
    dialog.form().addRow(new Label(WearTable::tr("If left alone, the chance in per cent of each grade at the next "
                                                 "inspection. Type the chances of getting worse, or paste a matrix."),
                                   &Theme::muted));
    dialog.form().addRow(table);
    table->onResize = [count](int grades) { count->setValue(grades); };
    table->onProblem = [&dialog](const QString& text) { dialog.showProblem(text); };
    table->setGradeCount(count->value());
    QObject::connect(count, &QSpinBox::valueChanged, table, [table](int grades) { table->setGradeCount(grades); });
    return [choices, table] {
        table->setCurrentItem(nullptr); // Commits a cell that is still being edited.
        table->readInto(*choices);
        Project project = makeProject(*choices);
        markPlaceholders(project, makeProject(GradesTemplate()));
        return project;
    };
}

} // namespace sojourn::ui
