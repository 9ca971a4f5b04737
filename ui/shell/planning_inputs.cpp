#include "ui/shell/planning_inputs.hpp"

#include "core/answer/wording.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/settings/records/planning_changes.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/shell/input_column.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"
#include <QBoxLayout>
#include <QCoreApplication>
#include <algorithm>

namespace sojourn::ui {

namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(PlanningInputs)
};

void addEffort(Inputs& inputs, Effort PlanSettings::*effort, const QString& name, const QString& title) {
    Document* document = &inputs.document;
    const auto own = [=] { return document->settings<PlanSettings>().*effort; };
    const auto change = [=](const std::function<void(Effort&)>& edit, const QString& mergeKey) {
        document->editSettings<PlanSettings>(
            Words::tr("Change the costs"), [&](PlanSettings& settings) { edit(settings.*effort); }, mergeKey);
    };
    const Inputs::Get cost = [=] { return own().cost; };
    const Inputs::Set setCost = [=](std::optional<double> value, const QString& key) {
        change([&](Effort& one) { one.cost = value; }, key);
    };
    const QString costName = Words::tr("%1 cost").arg(name);
    inputs.addText(title);
    inputs.addRow({inputs.field(costName, {.least = 0}, Words::tr("needed"), cost, setCost,
                                [=] { return lumpSumOf(document->project()); }),
                   inputs.unit([=] { return qs(document->project().currency); }),
                   inputs.slider(costName, cost, setCost)});

    NumberField* time = inputs.field(
        Words::tr("%1 time").arg(name), {.least = 0}, {}, [=] { return own().time; },
        [=](std::optional<double> value, const QString& key) {
            change([&](Effort& one) { one.time = value.value_or(1); }, key);
        },
        [=] {
            return Quantity{Quantity::Kind::Time, own().unit, document->project().calendar};
        });
    auto* unit =
        new Choice([=](int index) { change([&](Effort& one) { one.unit = static_cast<TimeUnit>(index); }, {}); });
    unit->setAccessibleName(Words::tr("%1 unit of time").arg(name));
    inputs.follow([=] { unit->showChoices(timeUnitNames(), static_cast<int>(own().unit)); });
    inputs.addRow({inputs.unit([] { return Words::tr("and takes"); }), time, unit});
}

ListDescription gradeCostList(Document* document, const std::vector<std::string>& grades, TimeUnit unit) {
    const auto text = [=](const Project&, std::size_t row) {
        const std::vector<GradeCost>& costs = document->settings<PlanSettings>().gradeCosts;
        const auto cost = std::ranges::find(costs, grades[row], &GradeCost::grade);
        return cost == costs.end() ? "" : formatForEditing(cost->cost);
    };
    const auto set = [=](Project& project, std::size_t row, const std::string& typed) {
        const double cost =
            typed.empty() ? 0 : numberInCell(typed, {Quantity::Kind::Money, unit, project.calendar, project.currency});
        if (cost < 0) {
            throw Error({}, "The cost is below 0.", "Give 0 or more.");
        }
        editInScenario(project, document->scenario(), [&](Sections& sections) {
            sections.edit<PlanSettings>([&](PlanSettings& settings) {
                std::erase_if(settings.gradeCosts, [&](const GradeCost& one) {
                    return one.grade == grades[row] || std::ranges::count(grades, one.grade) == 0;
                });
                settings.gradeCosts.insert(settings.gradeCosts.end(), cost > 0 ? 1 : 0, {grades[row], cost});
            });
        });
    };
    return {.name = Words::tr("costs of grades"),
            .count = [grades](const Project&) { return grades.size(); },
            .columns = {{Words::tr("Grade"), [grades](const Project&, std::size_t row) { return grades[row]; }},
                        {Words::tr("Cost %1").arg(qs(perUnit(unit))), text, set}}};
}

/// Calls `show` with the study's grades whenever they change. They may have to be read from the records.
void followGrades(Inputs& inputs, Workspace& workspace,
                  const std::function<void(const std::vector<std::string>&)>& show) {
    auto* reading = new Job(workspace.jobs(), Words::tr("Reading the records"));
    reading->setParent(&inputs);
    const auto known = std::make_shared<std::pair<std::vector<std::string>, TimeUnit>>();
    const auto take = [=, &workspace](const std::vector<std::string>& grades) {
        if (const std::pair now{grades, workspace.study().wearUnit()}; std::exchange(*known, now) != now) {
            show(grades);
        }
    };
    inputs.follow([=, &workspace] {
        // The page in view says why there are none.
        reading->follow(
            [study = workspace.study()](const Progress& progress) { return study.grades(progress)->states; }, take,
            [](const Error&) {});
    });
}

void addFurtherCosts(Inputs& inputs, Workspace& workspace) {
    Document* document = &inputs.document;
    SettingsFields<PlanSettings> settings(*document, Words::tr("Change the costs"));
    QCheckBox* hidden = settings.flag(Words::tr("Only an inspection finds it"), &PlanSettings::hiddenFailure);
    hidden->setToolTip(Words::tr("The last grade stays in service until it is found, as a poor bridge does."));
    inputs.addRow({hidden});

    Label* title = inputs.addText({});
    inputs.follow([=] {
        const RecordChoices& choices = document->settings<RecordsSettings>().choices;
        const std::string& weight = choices.consequence.empty() ? choices.size : choices.consequence;
        title->setText(weight.empty()
                           ? Words::tr("Time in poor condition costs, for each asset")
                           : Words::tr("Time in poor condition costs, for each unit of %1").arg(qs(inQuotes(weight))));
    });
    auto* table = new ProjectTable(workspace, gradeCostList(document, {}, TimeUnit::Year));
    table->fitRows(10);
    inputs.addRow({table});
    followGrades(inputs, workspace, [=, &workspace](const std::vector<std::string>& grades) {
        table->setList(gradeCostList(document, grades, workspace.study().wearUnit()));
    });

    NumberField* output = settings.number(&PlanSettings::downtimeCost, {.least = 0}, Words::tr("none"));
    output->setAccessibleName(Words::tr("Lost output"));
    inputs.follow([=, &workspace] {
        output->setQuantity({Quantity::Kind::Money, workspace.study().wearUnit(), document->project().calendar,
                             document->project().currency});
    });
    inputs.addText(Words::tr("Lost output while stopped"));
    inputs.addRow({output, inputs.unit([&workspace] { return qs(perUnit(workspace.study().wearUnit())); })});

    NumberField* interest =
        settings.number(&PlanSettings::interest, {.least = 0, .most = 1, .percent = true}, Words::tr("none"));
    interest->setAccessibleName(Words::tr("Interest"));
    inputs.addText(Words::tr("Interest (a programme takes 4 % if empty)"));
    inputs.addRow({interest, inputs.unit([] { return Words::tr("% a year"); })});
}

} // namespace

QWidget* makeCostInputs(Workspace& workspace) {
    auto* inputs = new Inputs(workspace);
    Document* document = &workspace.document();
    auto* sized = new Label({}, &Theme::ink, 1, true);
    inputs->addRow({sized});
    inputs->follow([=] {
        const std::string& size = document->settings<RecordsSettings>().choices.size;
        sized->setText(Words::tr("Each cost is for one unit of %1, not for a whole asset.").arg(qs(inQuotes(size))));
        sized->setVisible(!size.empty());
    });
    addEffort(*inputs, &PlanSettings::inspection, Words::tr("Inspection"), Words::tr("One inspection costs"));
    addEffort(*inputs, &PlanSettings::renewal, Words::tr("Renewal"), Words::tr("A planned renewal costs"));
    addEffort(*inputs, &PlanSettings::failure, Words::tr("Failure"),
              Words::tr("A failure (the last grade), with replacement, costs"));
    addFurtherCosts(*inputs, workspace);
    inputs->addCurrency();
    return inputs;
}

QWidget* makePracticeInputs(Workspace& workspace) {
    auto* inputs = new Inputs(workspace);
    Document* document = &workspace.document();
    const auto change = [document](const std::function<void(PlanSettings&)>& edit, const QString& mergeKey) {
        document->editSettings<PlanSettings>(Words::tr("Change the present practice"), edit, mergeKey);
    };
    const Inputs::Get interval = [document] { return document->settings<PlanSettings>().presentInterval; };
    const Inputs::Set setInterval = [change](std::optional<double> value, const QString& key) {
        change([&](PlanSettings& settings) { settings.presentInterval = value; }, key);
    };
    const QString name = Words::tr("Present interval");
    inputs->addText(Words::tr("Today we inspect every"));
    NumberField* field = inputs->field(
        name, NumberField::positive(), Words::tr("not stated"), interval, setInterval, [&workspace, document] {
            return Quantity{Quantity::Kind::Time, workspace.study().wearUnit(), document->project().calendar};
        });
    inputs->addRow({field, inputs->unit([&workspace] { return qs(plural(workspace.study().wearUnit())); }),
                    inputs->slider(name, interval, setInterval)});

    const auto grades = std::make_shared<QStringList>();
    auto* grade = new Choice([=](int index) {
        change([&](PlanSettings& settings) { settings.presentGrade = index == 0 ? "" : utf8(grades->at(index - 1)); },
               {});
    });
    grade->setAccessibleName(Words::tr("Present grade of renewal"));
    const auto show = [=] {
        grade->showChoices(QStringList(Words::tr("Not stated")) + *grades,
                           static_cast<int>(grades->indexOf(qs(document->settings<PlanSettings>().presentGrade))) + 1);
    };
    inputs->follow(show);
    followGrades(*inputs, workspace, [=](const std::vector<std::string>& names) {
        *grades = qs(names);
        show();
    });
    inputs->addText(Words::tr("and renew at this grade or worse"));
    inputs->addRow({grade});
    inputs->addText(Words::tr("Choose the last grade if you wait for failure. Savings against the present practice "
                              "appear once both are stated."),
                    &Theme::muted);
    return inputs;
}

QWidget* makeBudgetInputs(Workspace& workspace) {
    auto* inputs = new Inputs(workspace);
    Document* document = &workspace.document();
    const Inputs::Get budget = [document] { return document->settings<FleetSettings>().budget; };
    const Inputs::Set setBudget = [document](std::optional<double> value, const QString& key) {
        document->editSettings<FleetSettings>(
            Words::tr("Change the budget"),
            [&](FleetSettings& settings) {
                settings.budget = value;
                settings.aim = value ? FleetAim::Budget : settings.aim;
            },
            key);
    };
    const auto unit = [document] {
        const Project& project = document->project();
        return (qs(project.currency) + ' ' +
                qs(Wording(project.model.time == TimeKind::Discrete ? project : Project()).perTime()))
            .trimmed();
    };
    const QString name = Words::tr("Budget");
    inputs->addText(Words::tr("Budget for treatments"));
    inputs->addRow({inputs->field(name, {.least = 0}, Words::tr("not stated"), budget, setBudget,
                                  [document] {
                                      const Project& project = document->project();
                                      return project.model.time == TimeKind::Discrete
                                                 ? quantityOf(project, Quantity::Kind::Money)
                                                 : Quantity{Quantity::Kind::Money, TimeUnit::Year, project.calendar,
                                                            project.currency};
                                  }),
                    inputs->unit(unit)});
    inputs->addRow({inputs->slider(name, budget, setBudget)});
    return inputs;
}

} // namespace sojourn::ui
