#include "ui/shell/planning_inputs.hpp"

#include "core/answer/wording.hpp"
#include "core/base/numbers.hpp"
#include "core/project/settings/records/planning_changes.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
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

/// A column of inputs, each shown afresh whenever the document changes.
class Inputs : public QWidget {
public:
    using Get = std::function<std::optional<double>()>;
    /// Edits with the same key make one step to undo.
    using Set = std::function<void(std::optional<double>, const QString& mergeKey)>;

    explicit Inputs(Workspace& workspace) : document(workspace.document()), column_(new QVBoxLayout) {
        auto* whole = new QVBoxLayout(this);
        whole->setContentsMargins(12, 10, 12, 10);
        whole->addLayout(column_);
        whole->addStretch(1);
        column_->setSpacing(3);
    }

    void follow(const std::function<void()>& show) {
        connect(&document, &Document::changed, this, show);
        show();
    }

    void addText(const QString& text, Label::Colour colour = &Theme::ink) {
        column_->addSpacing(column_->count() > 0 ? 8 : 0);
        column_->addWidget(new Label(text, colour));
    }

    /// The last widget takes the room that is left, unless it is a label.
    void addRow(const std::vector<QWidget*>& widgets) {
        auto* row = new QHBoxLayout;
        for (QWidget* widget : widgets) {
            row->addWidget(widget, widget == widgets.back() && dynamic_cast<Label*>(widget) == nullptr ? 1 : 0);
        }
        row->addStretch(0);
        column_->addLayout(row);
    }

    Label* unit(const std::function<QString()>& text) {
        auto* label = new Label({}, &Theme::muted);
        label->setWordWrap(false);
        label->setMaximumWidth(110);
        follow([label, text] { label->setText(text()); });
        return label;
    }

    NumberField* field(const QString& name, NumberField::Rules rules, const QString& placeholder, const Get& get,
                       const Set& set, const std::function<Quantity()>& quantity) {
        auto* made =
            new NumberField(rules, placeholder, [set, name](std::optional<double> value) { set(value, name); });
        made->setAccessibleName(name);
        made->onFinish = [this] { document.endMerge(); };
        follow([=] {
            made->setQuantity(quantity());
            made->showNumber(get());
        });
        return made;
    }

    /// From one notch to about three times the value. Its end stays put while the value moves within it.
    Slider* slider(const QString& name, const Get& get, const Set& set) {
        constexpr int notches = 200;
        auto* made = new Slider;
        const auto notch = std::make_shared<double>(0);
        made->setObjectName("slider:" + name);
        made->setAccessibleName(name);
        made->setRange(1, notches);
        connect(made, &QSlider::valueChanged, this,
                [=](int position) { set(roundToDigits(position * *notch, 10), name); });
        connect(made, &QSlider::sliderReleased, &document, &Document::endMerge);
        follow([=] {
            const double value = get().value_or(0);
            made->setEnabled(value > 0);
            if (value > 0 && !made->isSliderDown() && (value > notches * *notch || value < *notch)) {
                *notch = roundStepUp(2 * value / notches);
            }
            const QSignalBlocker quiet(made);
            made->setValue(value > 0 ? static_cast<int>(std::min(value / *notch + 0.5, 1.0 * notches)) : 1);
        });
        return made;
    }

    Document& document;

private:
    QVBoxLayout* column_;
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

    inputs.addText(Words::tr("Time in poor condition costs, for each asset or unit of consequence"));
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
    addEffort(*inputs, &PlanSettings::inspection, Words::tr("Inspection"), Words::tr("One inspection costs"));
    addEffort(*inputs, &PlanSettings::renewal, Words::tr("Renewal"), Words::tr("A planned renewal costs"));
    addEffort(*inputs, &PlanSettings::failure, Words::tr("Failure"),
              Words::tr("A failure (the last grade), with replacement, costs"));
    addFurtherCosts(*inputs, workspace);
    auto* currency = new TextField(8);
    currency->setAccessibleName(Words::tr("Currency"));
    currency->onEdit = [document](const QString& text) {
        document->edit(
            Words::tr("Change the currency"), [&](Project& project) { project.currency = utf8(text.trimmed()); },
            "currency");
    };
    inputs->follow([=] { currency->showText(qs(document->project().currency)); });
    inputs->addText(Words::tr("Currency"));
    inputs->addRow({currency, new QWidget});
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
