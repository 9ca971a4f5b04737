#include "core/chain/compile/compiled_model.hpp"
#include "core/present/chain/course_answer.hpp"
#include "core/present/chain/steps_answer.hpp"
#include "core/present/chain/structure_answer.hpp"
#include "core/project/settings/analyse_settings.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/labels.hpp"

#include <QPushButton>

#include <array>

namespace sojourn::ui {
namespace {

class AnalysePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(AnalysePage)
public:
    explicit AnalysePage(Workspace& workspace)
        : AnalysisPage(workspace, structureAnswer, tr("Analysing")), converting_(workspace.jobs(), tr("Converting")) {
        addView(tr("Structure"));
        addView(tr("Over time"), courseAnswer);
        addView(tr("In steps"), stepsAnswer);

        from_ = stateChoice(&AnalyseSettings::from);
        to_ = stateChoice(&AnalyseSettings::to);
        controlsOf_[Structure] = {controls().addLabelled(tr("Passage from"), from_),
                                  controls().addLabelled(tr("to"), to_)};

        const QString automatic = tr("auto");
        controlsOf_[OverTime] = {
            controls().addLabelled(
                tr("Chart up to"),
                times_.emplace_back(settings_.number(&AnalyseSettings::until, NumberField::positive(), automatic)),
                timeUnitLabel()),
            controls().addLabelled(tr("Chances after"),
                                   times_.emplace_back(settings_.number(&AnalyseSettings::at, {.least = 0}, automatic)),
                                   timeUnitLabel()),
            controls().addLabelled(
                tr("Settled within"),
                settings_.number(&AnalyseSettings::within, {.least = 1e-9, .most = 0.99, .percent = true}, automatic),
                new Label(tr("points")))};
        for (QCheckBox* box : {settings_.flag(tr("Logarithmic time"), &AnalyseSettings::logarithmicTime),
                               settings_.flag(tr("Logarithmic chances"), &AnalyseSettings::logarithmicChance)}) {
            controls().addWidget(controlsOf_[OverTime].emplace_back(box));
        }

        step_ = settings_.number(&AnalyseSettings::step, NumberField::positive(), automatic);
        controlsOf_[InSteps] = {controls().addLabelled(tr("Step"), step_, stepUnit_),
                                addConversion(tr("Open in exact steps"), StepMethod::Exact),
                                addConversion(tr("Open in first-order steps"), StepMethod::FirstOrder)};
    }

protected:
    void showSettings() override {
        const Model& model = project().model;
        const bool idle = currentView() == InSteps
                              ? model.time == TimeKind::Discrete ||
                                    (model.timers == Timers::Fixed && hasTimers(project())) || ratesAge(project())
                              : currentView() == Structure && ratesAge(project());
        for (std::size_t view = 0; view < controlsOf_.size(); ++view) {
            for (QWidget* control : controlsOf_.at(view)) {
                control->setVisible(static_cast<int>(view) == currentView() && !idle);
            }
        }
        const auto [from, to] = passageStates(project());
        showStates(*from_, project().model, from);
        showStates(*to_, project().model, to);
        for (NumberField* field : times_) {
            field->setQuantity(elapsedTimeOf(project()));
        }
        step_->setQuantity(quantityOf(project(), Quantity::Kind::Time));
        stepUnit_->setText(qs(plural(project().timeUnit)));
    }

private:
    enum View { Structure, OverTime, InSteps };

    Choice* stateChoice(std::string AnalyseSettings::*state) {
        return new Choice([this, state](int index) {
            const QString name = (state == &AnalyseSettings::from ? from_ : to_)->itemText(index);
            settings_.change([&](AnalyseSettings& settings) { settings.*state = utf8(name); });
        });
    }

    QPushButton* addConversion(const QString& label, StepMethod method) {
        return controls().addButton(label, tr("Opens the converted model as a new project."), [this, method] {
            step_->finish();
            converting_.start(
                [method, snapshot = project()](const Progress& progress) {
                    const Chain chain = compile(snapshot).chain;
                    return projectInSteps(snapshot, inSteps(chain, chosenStep(snapshot, chain), method, progress),
                                          method);
                },
                [this](const Project& converted) { Q_EMIT workspace().projectRequested(converted, {}); },
                workspace().failureNotice());
        });
    }

    SettingsFields<AnalyseSettings> settings_{document(), tr("Change the analysis")};
    Job converting_;
    std::array<std::vector<QWidget*>, 3> controlsOf_;
    Label* stepUnit_ = new Label;
    std::vector<NumberField*> times_;
    Choice* from_;
    Choice* to_;
    NumberField* step_;
};

} // namespace

Page* makeAnalysePage(Workspace& workspace) {
    return new AnalysePage(workspace);
}

} // namespace sojourn::ui
