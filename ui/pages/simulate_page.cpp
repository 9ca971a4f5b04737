#include "core/chain/simulation.hpp"
#include "core/present/simulation_answer.hpp"
#include "core/present/wording.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

#include <QPushButton>

namespace sojourn::ui {
namespace {

class SimulatePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(SimulatePage)
public:
    explicit SimulatePage(Workspace& workspace) : AnalysisPage(workspace, simulateAnswer, tr("Simulating")) {
        runs_ = wholeField(&SimulateSettings::runs, 1, "runs");
        seed_ = wholeField(&SimulateSettings::seed, 0, "seed");
        until_ = new NumberField({.least = 0, .aboveLeast = true}, tr("auto"), [this](std::optional<double> time) {
            change([&](SimulateSettings& settings) { settings.until = time; }, "until");
        });
        auto* again = new QPushButton(tr("Draw again"));
        connect(again, &QPushButton::clicked, this, [this] {
            change([](SimulateSettings& settings) { settings.seed = settings.seed % 1'000'000 + 1; });
            if (!isLive()) {
                run();
            }
        });
        controls().addLabelled(tr("Runs"), runs_);
        controls().addLabelled(tr("Each up to"), until_, unit_);
        controls().addLabelled(tr("Seed"), seed_, again);
    }

protected:
    void showSettings() override {
        const auto& settings = document().settings<SimulateSettings>();
        runs_->showNumber(settings.runs);
        seed_->showNumber(settings.seed);
        until_->showNumber(settings.until);
        unit_->setText(qs(Wording(project()).timeUnit()));
    }

    [[nodiscard]] bool isLive() const override {
        return document().settings<SimulateSettings>().runs <= 20'000 && project().model.states.size() <= 2000;
    }

private:
    void change(const std::function<void(SimulateSettings&)>& edit, const QString& mergeKey = {}) {
        document().editSettings<SimulateSettings>(tr("Change the simulation"), edit, mergeKey);
    }

    NumberField* wholeField(int SimulateSettings::*number, double least, const QString& mergeKey) {
        return new NumberField(
            {.least = least, .most = SimulationRequest::mostRuns, .whole = true}, {},
            [this, number, mergeKey](std::optional<double> value) {
                change([&](SimulateSettings& settings) { settings.*number = static_cast<int>(value.value_or(1)); },
                       mergeKey);
            });
    }

    NumberField* runs_;
    NumberField* seed_;
    NumberField* until_;
    Label* unit_ = new Label;
};

} // namespace

Page* makeSimulatePage(Workspace& workspace) {
    return new SimulatePage(workspace);
}

} // namespace sojourn::ui
