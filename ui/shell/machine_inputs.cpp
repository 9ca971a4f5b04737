#include "core/project/settings/records/machine_settings.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/project/typed_values.hpp"
#include "core/study/machine.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/shell/input_column.hpp"
#include "ui/shell/planning_inputs.hpp"
#include "ui/widgets/choices.hpp"

namespace sojourn::ui {

namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(MachineInputs)
};

enum class Measure { Number, Age, Money };

/// A field with its unit and a slider, for the value that `of` finds in a section.
template <class Section, class Of>
void addNumber(Inputs& inputs, const QString& title, const QString& name, const QString& placeholder, Measure measure,
               Of of, NumberField::Rules rules = NumberField::positive()) {
    Document* document = &inputs.document;
    const Inputs::Get get = [=] { return of(document->settings<Section>()); };
    const Inputs::Set set = [=](std::optional<double> value, const QString& key) {
        document->editSettings<Section>(
            Words::tr("Change an input"), [&](Section& settings) { of(settings) = value; }, key);
    };
    const auto quantity = [=] {
        const Project& project = document->project();
        return measure == Measure::Money ? lumpSumOf(project)
               : measure == Measure::Age ? Quantity{Quantity::Kind::Time, machineUnit(project), project.calendar}
                                         : Quantity();
    };
    const auto unit = [=] {
        return qs(measure == Measure::Money ? document->project().currency
                  : measure == Measure::Age ? plural(machineUnit(document->project()))
                                            : "");
    };
    inputs.addText(title);
    inputs.addRow(
        {inputs.field(name, rules, placeholder, get, set, quantity), inputs.unit(unit), inputs.slider(name, get, set)});
}

QWidget* makeLifeInputs(Workspace& workspace) {
    auto* inputs = new Inputs(workspace);
    Document* document = &workspace.document();
    inputs->layout()->setContentsMargins(0, 0, 0, 0);
    addNumber<MachineSettings>(
        *inputs, Words::tr("Weibull scale: 63 % have failed by"), Words::tr("Scale"), {}, Measure::Age,
        [](auto& settings) -> auto& { return settings.scale; });
    addNumber<MachineSettings>(*inputs, Words::tr("Weibull shape: above 1, it wears out"), Words::tr("Shape"), {},
                               Measure::Number, [](auto& settings) -> auto& { return settings.shape; },
                               {.least = 0.1, .most = 50});
    auto* unit = new Choice([=](int index) {
        document->edit(Words::tr("Change the unit"),
                       [&](Project& project) { project.timeUnit = static_cast<TimeUnit>(index); });
    });
    unit->setAccessibleName(Words::tr("Ages in"));
    inputs->addRow({inputs->unit([] { return Words::tr("Ages in"); }), unit});
    inputs->follow([=] { unit->showChoices(timeUnitNames(true), static_cast<int>(document->project().timeUnit)); });
    return inputs;
}

} // namespace

QWidget* makeMachineInputs(Workspace& workspace) {
    auto* inputs = new Inputs(workspace);
    Document* document = &workspace.document();
    QWidget* life = makeLifeInputs(workspace);
    inputs->addRow({life});
    inputs->follow([=] { life->setVisible(hasTypedLife(document->project())); });
    addNumber<PlanSettings>(
        *inputs, Words::tr("A planned replacement or overhaul costs"), Words::tr("Planned cost"), Words::tr("needed"),
        Measure::Money, [](auto& settings) -> auto& { return settings.renewal.cost; });
    addNumber<PlanSettings>(
        *inputs, Words::tr("A failure, with lost output, costs"), Words::tr("Failure cost"), Words::tr("needed"),
        Measure::Money, [](auto& settings) -> auto& { return settings.failure.cost; });
    addNumber<PlanSettings>(
        *inputs, Words::tr("Today we replace or overhaul at"), Words::tr("Present interval"), Words::tr("not stated"),
        Measure::Age, [](auto& settings) -> auto& { return settings.presentInterval; });
    addNumber<MachineSettings>(
        *inputs, Words::tr("Use in a year, if not all the time"), Words::tr("Use in a year"), Words::tr("not stated"),
        Measure::Age, [](auto& settings) -> auto& { return settings.useAYear; });
    const auto addShare = [=](const QString& title, const QString& name, NumberField* field, const QString& unit) {
        field->setAccessibleName(name);
        inputs->addText(title);
        inputs->addRow({field, inputs->unit([=] { return unit; })});
    };
    const NumberField::Rules share{.least = 0, .most = 1, .percent = true};
    addShare(Words::tr("If failures are mended, the share of the age gained that a repair leaves"),
             Words::tr("Age kept"),
             SettingsFields<MachineSettings>(*document, Words::tr("Change the repairs"))
                 .number(&MachineSettings::kept, share, Words::tr("not stated")),
             Words::tr("%"));
    addShare(Words::tr("Interest"), Words::tr("Interest"),
             SettingsFields<PlanSettings>(*document, Words::tr("Change the interest"))
                 .number(&PlanSettings::interest, share, Words::tr("none")),
             Words::tr("% a year"));
    inputs->addCurrency();
    return inputs;
}

} // namespace sojourn::ui
