#include "ui/pages/maintain/treatments_editor.hpp"

#include "core/base/files.hpp"
#include "core/project/settings/records/planning_changes.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/histories/work_tables.hpp"
#include "core/study/planning.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/item_list.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"
#include <QPushButton>
#include <QVBoxLayout>

namespace sojourn::ui {

namespace {

/// Those of the selected scenario.
ListDescription treatmentList(Document* source, const std::vector<std::string>& states) {
    const auto grades = [states](const Project&) { return states; };
    const auto results = [states](const Project&) {
        std::vector<std::string> names{"new"};
        names.insert(names.end(), states.begin(), states.end());
        return names;
    };
    const auto read = [states, source](Project project) {
        if (const auto scenario = findNamed(project.scenarios, source->scenario())) {
            applyPlanning(project.sections, project.scenarios[*scenario].changes.planning.get<PlanningChanges>());
        }
        return hasInspections(project) ? programmeTreatments(project, states) : treatmentsFor(project, states);
    };
    const auto write = [source](Project& project, const std::vector<Treatment>& treatments) {
        editInScenario(project, source->scenario(), [&](Sections& sections) {
            sections.edit<FleetSettings>([&](FleetSettings& settings) { settings.treatments = treatments; });
        });
    };
    const ItemList<Treatment> list(read, write);
    const auto writeChance = [](const Project&, const Treatment& treatment) {
        return formatForEditing(100 * treatment.success) + " %";
    };
    const auto setChance = [](const Project&, Treatment& treatment, const std::string& text) {
        treatment.success = numberInCell(text.find('%') == std::string::npos ? text + "%" : text);
    };
    const auto renewal = [states](const Project&) { return Treatment{.result = states.empty() ? "" : states.front()}; };
    return list.describe(TreatmentsEditor::tr("treatments"),
                         {list.text(TreatmentsEditor::tr("Treatment"), &Treatment::name),
                          list.text(TreatmentsEditor::tr("In grade"), &Treatment::state, grades),
                          list.number(TreatmentsEditor::tr("Cost"), &Treatment::cost),
                          list.text(TreatmentsEditor::tr("Brings it to"), &Treatment::result, results),
                          list.column(TreatmentsEditor::tr("Chance it works"), writeChance, setChance),
                          list.number(TreatmentsEditor::tr("Days stopped"), &Treatment::days,
                                      [](const Project& project) {
                                          return Quantity{Quantity::Kind::Time, TimeUnit::Day, project.calendar};
                                      })},
                         renewal);
}

} // namespace

TreatmentsEditor::TreatmentsEditor(Workspace& workspace)
    : workspace_(workspace), table_(new ProjectTable(workspace, treatmentList(&workspace.document(), {}))) {
    table_->fitRows(8);
    auto* button = new QPushButton(tr("Read treatments from a file…"));
    button->setToolTip(tr("A table with the columns Name, Grade, Result and Cost, and perhaps Success and Time."));
    connect(button, &QPushButton::clicked, this, [this] {
        askFileToOpen(this, tr("Read treatments"), recordsFilter(), [this](const QString& path) { load(path); });
    });
    auto* row = new QHBoxLayout;
    row->addWidget(
        new Label(
            tr("A row for each grade that a treatment helps. Costs are for a unit of size, if the records have sizes."),
            &Theme::muted),
        1);
    row->addWidget(button);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(table_);
    column->addLayout(row);
}

void TreatmentsEditor::setGrades(const std::vector<std::string>& grades) {
    if (std::exchange(grades_, grades) != grades) {
        table_->setList(treatmentList(&workspace_.document(), grades));
    }
}

void TreatmentsEditor::load(const QString& path) {
    workspace_.attempt([&] {
        try {
            const std::vector<Treatment> rows = readTreatmentTable(
                readFile(pathOf(path)), workspace_.study().wearUnit(), workspace_.document().project().calendar);
            static_cast<void>(pricedTreatments(grades_, rows, 1)); // For its refusals.
            workspace_.document().editSettings<FleetSettings>(
                tr("Read treatments"), [&](FleetSettings& settings) { settings.treatments = rows; });
        } catch (const Error& error) {
            throw error.inFile(utf8(path));
        }
    });
}

} // namespace sojourn::ui
