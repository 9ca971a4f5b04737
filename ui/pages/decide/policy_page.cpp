#include "core/decide/policy/policy_horizon.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_words.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/decide/policy_picker.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/labels.hpp"

#include <algorithm>

namespace sojourn::ui {
namespace {

class PolicyPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(PolicyPage)
public:
    explicit PolicyPage(Workspace& workspace)
        : AnalysisPage(workspace, policyAnswer, tr("Finding the best policy")), picker_(new PolicyPicker(document())) {
        addView(tr("Best policy"));
        addView(tr("By hand"), handPolicyAnswer);
        addView(tr("All policies"), policyComparisonAnswer);
        addView(tr("When to look again"), nextInspectionAnswer);
        addView(tr("Trade-off"), policyTradeOffAnswer);
        addView(tr("Map"), policyMapAnswer);
        addGoalControls();
        addViewControls();
        addInset(picker_);
    }

protected:
    void showSettings() override {
        const bool applies = offersChoice(project());
        const bool canFail = hasRole(project(), Role::Failed);
        const PolicyGoal goal = policyGoalOf(project());
        objectives_ = policyObjectives(project());
        QStringList names;
        for (const Objective& objective : objectives_) {
            names.push_back(qs(objectiveInWords(objective)));
        }
        objective_->showChoices(
            names,
            static_cast<int>(std::find(objectives_.begin(), objectives_.end(), goal.objective) - objectives_.begin()));
        limit_->showNumber(goal.maxFailure);
        interest_->showNumber(goal.interest);
        horizon_->showNumber(goal.horizon);
        horizon_->setQuantity(elapsedTimeOf(project()));
        showMapChoices();
        const auto show = [&](QWidget* control, bool wanted) {
            control->parentWidget()->setHidden(!applies || !wanted);
        };
        const bool onMap = currentView() == Map && !project().parameters.empty();
        // A goal's further terms are set on the first view. The others show only those in force.
        const bool first = currentView() == Best;
        show(objective_, true);
        show(limit_, goal.maxFailure || (canFail && (first || currentView() == TradeOff)));
        show(interest_, goal.interest || (first && goal.objective.kind != Objective::Kind::TimeToFailure));
        show(horizon_, goal.horizon || first);
        show(risk_, canFail && currentView() == LookAgain);
        show(across_, onMap);
        show(up_, onMap);
        picker_->setHidden(!applies || currentView() != ByHand);
        if (currentView() == ByHand) {
            picker_->refresh();
        }
    }

    [[nodiscard]] bool isLive() const override {
        return project().model.transitions.size() <=
               (currentView() == Map || currentView() == TradeOff ? 1000 : 20'000);
    }

private:
    enum View { Best, ByHand, All, LookAgain, TradeOff, Map };

    /// A limit is on the long run, so it and the terms that make a total put each other out.
    void addGoalControls() {
        objective_ = new Choice([this](int index) {
            settings_.change([&](PolicySettings& settings) {
                settings.goal.objective = objectives_[index];
                if (settings.goal.objective.kind == Objective::Kind::TimeToFailure) {
                    settings.goal.interest.reset();
                }
            });
        });
        limit_ = new NumberField({.least = 0, .most = 1, .percent = true}, tr("no limit"),
                                 [this](std::optional<double> share) {
                                     if (share && settings_->goal.totals()) {
                                         tellOfDropping(tr("The interest and the horizon were cleared."));
                                     }
                                     settings_.change(
                                         [&](PolicySettings& settings) {
                                             settings.goal.maxFailure = share;
                                             if (share) {
                                                 settings.goal.interest.reset();
                                                 settings.goal.horizon.reset();
                                             }
                                         },
                                         "policy limit");
                                 });
        const auto changeTotal = [this](const std::function<void(PolicyGoal&)>& edit, const QString& mergeKey) {
            settings_.change(
                [&](PolicySettings& settings) {
                    edit(settings.goal);
                    if (settings.goal.totals() && std::exchange(settings.goal.maxFailure, std::nullopt)) {
                        tellOfDropping(tr("The limit on time failed was cleared."));
                    }
                },
                mergeKey);
        };
        interest_ =
            new NumberField({.least = 0, .percent = true}, tr("none"), [changeTotal](std::optional<double> rate) {
                changeTotal([&](PolicyGoal& goal) { goal.interest = rate == 0.0 ? std::nullopt : rate; },
                            "policy interest");
            });
        horizon_ = new NumberField({.least = 1, .most = longestHorizon, .whole = true}, tr("for ever"),
                                   [changeTotal](std::optional<double> steps) {
                                       changeTotal(
                                           [&](PolicyGoal& goal) {
                                               goal.horizon =
                                                   steps ? std::optional(static_cast<int>(*steps)) : std::nullopt;
                                           },
                                           "policy horizon");
                                   });
        limit_->setToolTip(tr("The highest share of time that the asset may be failed in the long run."));
        interest_->setToolTip(tr("With interest, the policy with the best present value is found."));
        horizon_->setToolTip(tr("How long the asset is still needed. Near the end, maintenance may no longer pay."));

        controls().addLabelled(tr("Aim for the"), objective_);
        controls().addLabelled(tr("Time failed at most"), limit_, new Label("%"));
        controls().addLabelled(tr("Interest"), interest_, new Label(tr("% a year")));
        controls().addLabelled(tr("Plan for"), horizon_, timeUnitLabel());
    }

    void tellOfDropping(const QString& what) {
        Q_EMIT workspace().noticeRequested(
            what + ' ' + tr("A limit is on the long run, so it goes with neither interest nor a horizon."),
            Workspace::Tone::News);
    }

    void addViewControls() {
        risk_ =
            settings_.number(&PolicySettings::risk, {.least = 0, .most = 0.999, .aboveLeast = true, .percent = true});
        across_ = new Choice([this](int index) { chooseAxis(0, index); });
        up_ = new Choice([this](int index) { chooseAxis(1, index - 1); });
        controls().addLabelled(tr("Chance of failing first, under"), risk_, new Label("%"));
        controls().addLabelled(tr("Across"), across_);
        controls().addLabelled(tr("Up"), up_);
    }

    void showMapChoices() {
        QStringList names = qs(parameterTitles(project()));
        const std::vector<std::size_t> mapped = mapParameters(project());
        across_->showChoices(names, mapped.empty() ? -1 : static_cast<int>(mapped[0]));
        names.push_front(tr("No second input"));
        up_->showChoices(names, mapped.size() < 2 ? 0 : static_cast<int>(mapped[1]) + 1);
    }

    /// Choosing the other axis's parameter swaps the two. A parameter of -1 takes the axis away.
    void chooseAxis(std::size_t axis, int parameter) {
        std::vector<std::string> names;
        for (const std::size_t index : mapParameters(project())) {
            names.push_back(project().parameters[index].name);
        }
        names.resize(2);
        const std::string name = parameter < 0 ? "" : project().parameters[parameter].name;
        if (names[1 - axis] == name) {
            names[1 - axis] = names[axis];
        }
        names[axis] = name;
        std::erase(names, "");
        settings_.change([&](PolicySettings& settings) { settings.map = names; });
        showMapChoices();
    }

    SettingsFields<PolicySettings> settings_{document(), tr("Change the policy's settings")};
    PolicyPicker* picker_;
    Choice* objective_ = nullptr;
    NumberField* limit_ = nullptr;
    NumberField* interest_ = nullptr;
    NumberField* horizon_ = nullptr;

    NumberField* risk_ = nullptr;
    Choice* across_ = nullptr;
    Choice* up_ = nullptr;
    std::vector<Objective> objectives_;
};

} // namespace

Page* makePolicyPage(Workspace& workspace) {
    return new PolicyPage(workspace);
}

} // namespace sojourn::ui
