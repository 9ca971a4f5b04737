#include "core/chain/compiled_model.hpp"
#include "core/present/course_answer.hpp"
#include "core/present/steps_answer.hpp"
#include "core/present/structure_answer.hpp"
#include "core/present/wording.hpp"
#include "core/project/settings/analyse_settings.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

#include <QCheckBox>
#include <QPushButton>

#include <algorithm>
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

        from_ = stateChoice(tr("Passage from"), &AnalyseSettings::from);
        to_ = stateChoice(tr("to"), &AnalyseSettings::to);

        constexpr NumberField::Rules positive{.least = 0, .aboveLeast = true};
        until_ = numberField(OverTime, tr("Chart up to"), &AnalyseSettings::until, positive, untilUnit_);
        at_ = numberField(OverTime, tr("Matrix after"), &AnalyseSettings::at, {.least = 0}, atUnit_);
        within_ = numberField(OverTime, tr("Settled within"), &AnalyseSettings::within,
                              {.least = 1e-9, .most = 0.99, .percent = true}, new Label(tr("points")));
        logarithmicTime_ = checkBox(tr("Logarithmic time"), &AnalyseSettings::logarithmicTime);
        logarithmicChance_ = checkBox(tr("Logarithmic chances"), &AnalyseSettings::logarithmicChance);

        step_ = numberField(InSteps, tr("Step"), &AnalyseSettings::step, positive, stepUnit_);
        addConversion(tr("Open in exact steps"), StepMethod::Exact);
        addConversion(tr("Open in first-order steps"), StepMethod::FirstOrder);
    }

protected:
    void showSettings() override {
        const auto& settings = document().settings<AnalyseSettings>();
        for (std::size_t view = 0; view < controlsOf_.size(); ++view) {
            for (QWidget* control : controlsOf_.at(view)) {
                control->setVisible(static_cast<int>(view) == currentView());
            }
        }
        const auto [from, to] = passageStates(project());
        showStates(*from_, from);
        showStates(*to_, to);
        until_->showNumber(settings.until);
        at_->showNumber(settings.at);
        within_->showNumber(settings.within);
        step_->showNumber(settings.step);
        logarithmicTime_->setChecked(settings.logarithmicTime);
        logarithmicChance_->setChecked(settings.logarithmicChance);
        untilUnit_->setText(qs(Wording(project()).timeUnit()));
        atUnit_->setText(untilUnit_->text());
        stepUnit_->setText(qs(plural(project().timeUnit)));
    }

private:
    enum View { Structure, OverTime, InSteps };

    void change(const std::function<void(AnalyseSettings&)>& edit, const QString& mergeKey = {}) {
        document().editSettings<AnalyseSettings>(tr("Change the analysis"), edit, mergeKey);
    }

    Choice* stateChoice(const QString& label, std::string AnalyseSettings::*state) {
        auto* choice = new Choice([this, state](int index) {
            const QString name = (state == &AnalyseSettings::from ? from_ : to_)->itemText(index);
            change([&](AnalyseSettings& settings) { settings.*state = utf8(name); });
        });
        controlsOf_[Structure].push_back(controls().addLabelled(label, choice));
        return choice;
    }

    NumberField* numberField(View view, const QString& label, std::optional<double> AnalyseSettings::*number,
                             NumberField::Rules rules, Label* unit) {
        auto* field = new NumberField(rules, tr("auto"), [this, number, label](std::optional<double> value) {
            change([&](AnalyseSettings& settings) { settings.*number = value; }, label);
        });
        controlsOf_.at(view).push_back(controls().addLabelled(label, field, unit));
        return field;
    }

    QCheckBox* checkBox(const QString& label, bool AnalyseSettings::*flag) {
        auto* box = new QCheckBox(label);
        connect(box, &QCheckBox::clicked, this,
                [this, flag](bool on) { change([&](AnalyseSettings& settings) { settings.*flag = on; }); });
        controls().addWidget(box);
        controlsOf_[OverTime].push_back(box);
        return box;
    }

    void addConversion(const QString& label, StepMethod method) {
        auto* button = new QPushButton(label);
        button->setToolTip(tr("Opens the converted model as a new project."));
        connect(button, &QPushButton::clicked, this, [this, method] {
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
        controls().addWidget(button);
        controlsOf_[InSteps].push_back(button);
    }

    void showStates(Choice& choice, std::size_t current) const {
        constexpr std::size_t mostOffered = 2000;
        const auto& states = project().model.states;
        QStringList names;
        for (std::size_t state = 0; state < states.size(); ++state) {
            if (state < mostOffered || state == current) {
                names.push_back(qs(states[state].name));
            }
        }
        choice.showChoices(names, static_cast<int>(std::min(current, mostOffered)));
    }

    Job converting_;
    std::array<std::vector<QWidget*>, 3> controlsOf_;
    Label* untilUnit_ = new Label;
    Label* atUnit_ = new Label;
    Label* stepUnit_ = new Label;
    Choice* from_;
    Choice* to_;
    NumberField* until_;
    NumberField* at_;
    NumberField* within_;
    NumberField* step_;
    QCheckBox* logarithmicTime_;
    QCheckBox* logarithmicChance_;
};

} // namespace

Page* makeAnalysePage(Workspace& workspace) {
    return new AnalysePage(workspace);
}

} // namespace sojourn::ui
