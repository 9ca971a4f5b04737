#include "core/present/chain/prediction_answer.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/item_list.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include <QPushButton>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

bool mayDependOnAge(const Project& project) {
    const Model& model = project.model;
    return ratesAge(project) || std::any_of(model.states.begin(), model.states.end(), [](const State& state) {
               return state.duration && state.duration->distribution != Distribution::Exponential;
           });
}

class PredictPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(PredictPage)
public:
    explicit PredictPage(Workspace& workspace) : AnalysisPage(workspace, predictAnswer, tr("Predicting")) {
        from_ = new Choice([this](int index) {
            settings_.change([&](PredictSettings& settings) {
                settings.from = !project().system ? utf8(from_->itemText(index))
                                : index == 0      ? ""
                                                  : project().system.value().components[index - 1].name;
            });
        });
        controls().addLabelled(tr("State now"), from_);
        age_ = controls().addLabelled(
            tr("Age now"), times_.emplace_back(settings_.number(&PredictSettings::age, {.least = 0})), timeUnitLabel());
        age_->setToolTip(tr("The time since the asset was new. At 0, it has just entered its state."));
        controls().addLabelled(tr("Condition in"),
                               times_.emplace_back(settings_.number(&PredictSettings::at, {.least = 0}, tr("auto"))),
                               timeUnitLabel());
        controls().addLabelled(
            tr("Chart up to"),
            times_.emplace_back(settings_.number(&PredictSettings::until, NumberField::positive(), tr("auto"))),
            timeUnitLabel());
        auto* again = new QPushButton(tr("Draw again"));
        connect(again, &QPushButton::clicked, this, [this] { settings_.drawAgain(); });
        futures_ =
            controls().addLabelled(tr("Sample futures"),
                                   settings_.number(&PredictSettings::futures,
                                                    {.least = 0, .most = PredictSettings::mostFutures, .whole = true}),
                                   again);
        showFindings_ = addFold(tr("Conditions found later"),
                                tr("Enter or paste what later inspections found, and see how well it was predicted."),
                                {addList(findingsList(), 28)}, !settings_->findings.empty());

        auto* line = new QWidget;
        (new FlowLayout(line))
            ->addLabelled(tr("Assets like this one"),
                          settings_.number(&PredictSettings::series, {.least = 1, .most = mostInLine, .whole = true}));
        addInset(line);
        showLine_ =
            addFold(tr("Line of assets"),
                    tr("For several assets that fail with the first of them, such as the poles of a power line."),
                    {line, addList(lineList(), 28)}, settings_->series > 1 || !settings_->line.empty());
    }

protected:
    void showSettings() override {
        const Model& model = project().model;
        if (const std::optional<System>& system = project().system) {
            QStringList states{tr("All sound")};
            for (const Component& component : system->components) {
                states << tr("%1 has just failed").arg(qs(component.name));
            }
            from_->showChoices(states,
                               static_cast<int>(findNamed(system->components, settings_->from).value_or(-1) + 1));
        } else {
            showStates(
                *from_, model,
                findNamed(model.states, settings_->from).value_or(findNamed(model.states, model.start).value_or(0)));
        }
        futures_->setVisible(!project().system);
        showFindings_->setVisible(!project().system);
        age_->setVisible(settings_->age != 0 || mayDependOnAge(project()));
        for (NumberField* field : times_) {
            field->setQuantity(elapsedTimeOf(project()));
        }
        showLine_->setVisible(hasRole(project(), Role::Failed) && !project().system);
    }

private:
    static constexpr double mostInLine = 1e9;

    static ListDescription findingsList() {
        const ItemList<Finding> list(&PredictSettings::findings);
        return list.describe(tr("findings"), {list.number(tr("Time from now"), &Finding::time, elapsedTimeOf),
                                              list.text(tr("Condition found"), &Finding::condition, conditionNames)});
    }

    static ListDescription lineList() {
        const auto states = [](const Project& project) { return namesOf(project.model.states); };
        const auto writeCount = [](const Project&, const LineEntry& entry) { return std::to_string(entry.count); };
        const auto setCount = [](const Project&, LineEntry& entry, const std::string& text) {
            const double count = numberInCell(text);
            if (!(count >= 1 && count <= mostInLine && count == std::floor(count))) {
                throw Error({}, utf8(tr("A count of assets cannot be %1.").arg(qs(text))),
                            utf8(tr("Give a whole number from 1.")));
            }
            entry.count = static_cast<int>(count);
        };
        const ItemList<LineEntry> list(&PredictSettings::line);
        return list.describe(tr("other assets in the line"),
                             {list.text(tr("Other assets: state"), &LineEntry::state, states),
                              list.number(tr("Age"), &LineEntry::age, elapsedTimeOf),
                              list.column(tr("How many"), writeCount, setCount)});
    }

    SettingsFields<PredictSettings> settings_{document(), tr("Change the prediction")};
    std::vector<NumberField*> times_;
    Choice* from_;
    QWidget* age_;
    QPushButton* showLine_;
    QPushButton* showFindings_;
    QWidget* futures_;
};

} // namespace

Page* makePredictPage(Workspace& workspace) {
    return new PredictPage(workspace);
}

} // namespace sojourn::ui
