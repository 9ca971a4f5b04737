#include "core/chain/simulate/simulation.hpp"
#include "core/present/chain/simulation_answer.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "core/project/typed_values.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/labels.hpp"

namespace sojourn::ui {
namespace {

class SimulatePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(SimulatePage)
public:
    explicit SimulatePage(Workspace& workspace) : AnalysisPage(workspace, simulateAnswer, tr("Simulating")) {
        constexpr double most = SimulationRequest::mostRuns;
        controls().addLabelled(tr("Runs"),
                               settings_.number(&SimulateSettings::runs, {.least = 1, .most = most, .whole = true}));
        until_ = settings_.number(&SimulateSettings::until, NumberField::positive(), tr("auto"));
        controls().addLabelled(tr("Each up to"), until_, timeUnitLabel());
        controls().addLabelled(tr("Seed"),
                               settings_.number(&SimulateSettings::seed, {.least = 0, .most = most, .whole = true}));
        controls().addButton(tr("Draw again"), tr("Simulates with other random numbers."), [this] {
            settings_.drawAgain();
            if (!isLive()) {
                run();
            }
        });
    }

protected:
    void showSettings() override { until_->setQuantity(elapsedTimeOf(project())); }

    [[nodiscard]] bool isLive() const override {
        return settings_->runs <= 20'000 && project().model.states.size() <= 2000;
    }

private:
    SettingsFields<SimulateSettings> settings_{document(), tr("Change the simulation")};
    NumberField* until_;
};

} // namespace

Page* makeSimulatePage(Workspace& workspace) {
    return new SimulatePage(workspace);
}

} // namespace sojourn::ui
