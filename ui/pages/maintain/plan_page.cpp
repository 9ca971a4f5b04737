#include "core/present/maintain/plan_answer.hpp"
#include "core/project/changes.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/pages/study_page.hpp"
#include "ui/widgets/labels.hpp"
#include <QPushButton>

namespace sojourn::ui {

namespace {

class PlanPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(PlanPage)

public:
    explicit PlanPage(Workspace& workspace) : StudyPage(workspace, planAnswer, tr("Planning")) {
        options_ = {addTime(tr("Try intervals up to"), &PlanSettings::longest),
                    addTime(tr("In steps of"), &PlanSettings::step), addNextStep(tr("Plan a budget"), "fleet")};
        open_ = addOpenAsModel(
            tr("The wear, inspection, renewal and failure as states, for the pages that need a chain."),
            [](const Study& source, const Progress& progress) {
                const InspectionPlan plan = source.plan(progress);
                // A practice that was never stated must not become the model's own.
                Project model = planModel(source, plan);
                return plan.presentStated ? withPlanScenarios(std::move(model), plan, false)
                                          : withChanges(model, changesFor(model, plan.best));
            },
            "overview");
    }

protected:
    void showSettings() override {
        for (QWidget* option : options_) {
            option->setVisible(canPlan(project()));
        }
        open_->setVisible(canPlan(project()) && !isPlanProject(project()));
        const TimeUnit unit = study().wearUnit();
        for (const auto& [field, label] : times_) {
            label->setText(qs(plural(unit)));
            field->setQuantity({Quantity::Kind::Time, unit, project().calendar});
        }
    }

private:
    QWidget* addTime(const QString& title, std::optional<double> PlanSettings::*time) {
        const auto& [field, unit] =
            times_.emplace_back(settings_.number(time, NumberField::positive(), tr("auto")), new Label);
        return controls().addLabelled(title, field, unit);
    }

    SettingsFields<PlanSettings> settings_{document(), tr("Change the plan")};
    std::vector<std::pair<NumberField*, Label*>> times_;
    std::vector<QWidget*> options_;
    QPushButton* open_;
};

} // namespace

Page* makePlanPage(Workspace& workspace) {
    return new PlanPage(workspace);
}

} // namespace sojourn::ui
