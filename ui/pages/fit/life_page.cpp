#include "core/present/fit/machine_answer.hpp"
#include "core/study/machine.hpp"
#include "core/study/records_fit.hpp"
#include "core/study/study_kind.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/pages/study_page.hpp"
#include <QPushButton>

namespace sojourn::ui {

namespace {

class LifePage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(LifePage)
public:
    explicit LifePage(Workspace& workspace) : StudyPage(workspace, machineLifeAnswer, tr("Fitting")) {
        family_ = new Choice([this](int index) {
            change([&](MachineChoices& choices) {
                choices.families.assign(index == 0 ? 0 : 1, static_cast<LifeFamily>(std::max(0, index - 1)));
                choices.shape.reset();
            });
        });
        shape_ = new NumberField({.least = 0.1, .most = 50}, tr("fitted"), [this](std::optional<double> shape) {
            change([&](MachineChoices& choices) {
                choices.shape = shape;
                choices.families.assign(shape ? 1 : 0, LifeFamily::Weibull);
            });
        });
        shape_->setToolTip(tr("A Weibull shape from experience. With it, few failures or none will do."));
        model_ = new Choice([this](int index) {
            change([&](MachineChoices& choices) {
                choices.model = index == 0 ? std::nullopt : std::optional(static_cast<RepairModel>(index - 1));
            });
        });
        const MakeModel fitted = [](const Study& source, const Progress& progress) {
            return projectFromRecords(source.written, progress);
        };
        ofLives_ = {controls().addLabelled(tr("Distribution"), family_),
                    controls().addLabelled(tr("Known shape"), shape_),
                    addOpenAsModel(tr("The best distribution as a model of working and failed."), fitted, "predict")};
        ofOrders_ = controls().addLabelled(tr("A repair leaves"), model_);
        update_ = addUpdateModel(fitted);
        addNextStep(tr("When to replace"), "replace");
    }

protected:
    void showSettings() override {
        const MachineChoices& choices = records_->choices.machine;
        const bool lives = hasRecords(project()) && !hasWorkOrders(project());
        family_->showChoices(
            {tr("The best fit"), tr("Exponential"), tr("Weibull"), tr("Gamma"), tr("Lognormal"), tr("Gompertz")},
            choices.families.size() == 1 ? static_cast<int>(choices.families.front()) + 1 : 0);
        shape_->showNumber(choices.shape);
        model_->showChoices({tr("What fits best"), tr("Age does not matter"), tr("The age as it was"),
                             tr("None of the age"), tr("Part of the age since the last repair"),
                             tr("Part of the whole age")},
                            choices.model ? static_cast<int>(*choices.model) + 1 : 0);
        for (QWidget* control : ofLives_) {
            control->setVisible(lives);
        }
        ofOrders_->setVisible(hasWorkOrders(project()));
        update_->setVisible(lives && hasModel(project()));
    }

private:
    void change(const std::function<void(MachineChoices&)>& edit) {
        records_.change([&](RecordsSettings& records) { edit(records.choices.machine); });
    }

    SettingsFields<RecordsSettings> records_{document(), tr("Change the fit")};
    Choice* family_;
    NumberField* shape_;
    Choice* model_;
    std::vector<QWidget*> ofLives_;
    QWidget* ofOrders_;
    QPushButton* update_;
};

} // namespace

Page* makeLifePage(Workspace& workspace) {
    return new LifePage(workspace);
}

} // namespace sojourn::ui
