#include "core/present/maintain/plan_answer.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/pages/wear_page.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/labels.hpp"

#include <QGridLayout>
#include <QPushButton>

#include <algorithm>

namespace sojourn::ui {
namespace {

class PlanPage : public WearPage {
    Q_DECLARE_TR_FUNCTIONS(PlanPage)
public:
    explicit PlanPage(Workspace& workspace) : WearPage(workspace, planAnswer, tr("Planning")), inputs_(new QWidget) {
        auto* grid = new QGridLayout(inputs_);
        grid->setContentsMargins(0, 0, 0, 0);
        grid->setVerticalSpacing(4);
        addEffort(*grid, &PlanSettings::inspection, tr("Inspection"));
        addEffort(*grid, &PlanSettings::renewal, tr("Renewal"));
        addEffort(*grid, &PlanSettings::failure, tr("Failure"));
        addPresentPractice(*grid);
        controls().addWidget(inputs_);

        currency_ = new TextField(8);
        currency_->onEdit = [this](const QString& text) {
            document().edit(
                tr("Change the currency"), [&](Project& project) { project.currency = utf8(text.trimmed()); },
                "currency");
        };
        currency_->setAccessibleName(tr("Currency"));
        grid->addWidget(new Label(tr("Currency")), 1, 5);
        grid->addWidget(currency_, 1, 6);
        grid->setColumnMinimumWidth(7, 80);
        options_ = {
            controls().addLabelled(tr("Try intervals up to"), timeField(&PlanSettings::longest), timeUnitLabel()),
            controls().addLabelled(tr("In steps of"), timeField(&PlanSettings::step), timeUnitLabel())};
        make_ = controls().addButton(
            tr("Make it a project"),
            tr("Add inspection, renewal and failure to the model, so that every page works on the plan."), [this] {
                makeProject(
                    [](const Study& source, const Progress& progress) {
                        const InspectionPlan plan = source.plan(progress);
                        return withPlanScenarios(planModel(source, plan), plan, false);
                    },
                    "plan",
                    tr("The model is now the present practice, with its costs among the inputs. Apply "
                       "puts the plan in its place."));
            });
        make_->setFont(scaledFont(make_->font(), 1, true));
        for (const auto& [text, page] :
             {std::pair{tr("Plan a budget"), "fleet"}, {tr("Which assets first"), "assets"}}) {
            onward_.push_back(
                controls().addButton(text, {}, [this, key = page] { Q_EMIT this->workspace().pageRequested(key); }));
        }
    }

protected:
    void showSettings() override {
        const auto& settings = *settings_;
        const bool open = hasWear(project()) && !isPlanProject(project());
        inputs_->setVisible(open);
        for (QWidget* option : options_) {
            option->setVisible(canPlan(project()));
        }
        make_->setVisible(open && canPlan(project()));
        onward_[0]->setVisible(canPlan(project()));
        onward_[1]->setVisible(canPlan(project()) && hasInspections(project()));
        for (const EffortFields& fields : efforts_) {
            const Effort& effort = settings.*fields.effort;
            fields.cost->showNumber(effort.cost);
            fields.time->showNumber(effort.time);
            fields.unit->showChoices(timeUnitNames(), static_cast<int>(effort.unit));
        }
        const QStringList grades = qs(gradesOf(project()));
        const auto last = static_cast<int>(grades.size()) - 1;
        const auto named = static_cast<int>(grades.indexOf(qs(settings.presentGrade)));
        grade_->showChoices(grades, named >= 0 ? named : std::min(last, std::max(last - 1, 1)));
        currency_->showText(qs(project().currency));
    }

private:
    struct EffortFields {
        Effort PlanSettings::*effort;
        NumberField* cost;
        NumberField* time;
        Choice* unit;
    };

    NumberField* timeField(std::optional<double> PlanSettings::*time) {
        return settings_.number(time, NumberField::positive(), tr("auto"));
    }

    static void addRow(QGridLayout& grid, const std::vector<QWidget*>& widgets) {
        const int row = grid.rowCount();
        int column = 0;
        for (QWidget* widget : widgets) {
            if (auto* label = dynamic_cast<Label*>(widget)) {
                label->setWordWrap(false);
            }
            grid.addWidget(widget, row, column++);
        }
    }

    void addEffort(QGridLayout& grid, Effort PlanSettings::*effort, const QString& name) {
        const EffortFields fields{
            effort,
            new NumberField({.least = 0}, tr("needed"),
                            [=, this](std::optional<double> cost) {
                                settings_.change([&](PlanSettings& settings) { (settings.*effort).cost = cost; },
                                                 name + "cost");
                            }),
            new NumberField(NumberField::positive(), {},
                            [=, this](std::optional<double> time) {
                                settings_.change(
                                    [&](PlanSettings& settings) { (settings.*effort).time = time.value_or(1); },
                                    name + "time");
                            }),
            new Choice([=, this](int unit) {
                settings_.change(
                    [&](PlanSettings& settings) { (settings.*effort).unit = static_cast<TimeUnit>(unit); });
            })};
        fields.cost->setAccessibleName(tr("%1 cost").arg(name));
        fields.time->setAccessibleName(tr("%1 time").arg(name));
        fields.unit->setAccessibleName(tr("%1 unit of time").arg(name));
        addRow(grid, {new Label(tr("%1 costs").arg(name)), fields.cost, new Label(tr("and takes")), fields.time,
                      fields.unit});
        efforts_.push_back(fields);
    }

    void addPresentPractice(QGridLayout& grid) {
        NumberField* interval = timeField(&PlanSettings::presentInterval);
        interval->setAccessibleName(tr("Present interval"));
        interval->setToolTip(tr("Left empty, it is the usual gap between inspections in the records."));
        grade_ = new Choice([this](int index) {
            settings_.change([&](PlanSettings& settings) { settings.presentGrade = utf8(grade_->itemText(index)); });
        });
        grade_->setAccessibleName(tr("Present grade of renewal"));
        addRow(grid, {new Label(tr("Today we inspect every")), interval, timeUnitLabel(), new Label(tr("and renew at")),
                      grade_});
    }

    SettingsFields<PlanSettings> settings_{document(), tr("Change the plan")};
    QWidget* inputs_;
    std::vector<EffortFields> efforts_;

    Choice* grade_ = nullptr;
    TextField* currency_;

    QPushButton* make_;
    std::vector<QWidget*> options_;
    std::vector<QPushButton*> onward_;
};

} // namespace

Page* makePlanPage(Workspace& workspace) {
    return new PlanPage(workspace);
}

} // namespace sojourn::ui
