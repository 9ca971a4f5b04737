#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/policy/policy_words.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/item_list.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include "core/answer/wording.hpp"
#include <algorithm>

namespace sojourn::ui {
namespace {

Varied overItsRange(const Project& project, std::size_t index) {
    const Value& value = project.parameters[index].value;
    return {project.parameters[index].name, usefulRange(project, index, value.isNumber() ? value.number() : 0)};
}

class OptimisePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(OptimisePage)
public:
    explicit OptimisePage(Workspace& workspace) : AnalysisPage(workspace, optimiseAnswer, tr("Searching")) {
        objective_ = new Choice([this](int index) {
            settings_.change([&](OptimiseSettings& settings) { settings.objective = objectives_[index]; });
        });
        whole_ = new Choice(
            [this](int index) { settings_.change([&](OptimiseSettings& settings) { settings.whole = index == 0; }); });
        parts_ = {controls().addLabelled(tr("Find the"), objective_), controls().addLabelled(tr("among"), whole_),
                  controls().addLabelled(tr("Unavailability at most"),
                                         settings_.number(&OptimiseSettings::maxUnavailability,
                                                          {.least = 0, .most = 1, .percent = true}, tr("no limit")),
                                         new Label("%")),
                  controls().addLabelled(tr("Stops at most"),
                                         settings_.number(&OptimiseSettings::maxStops, {.least = 0}, tr("no limit")),
                                         perTime_),
                  addList(variedList(), 36)};
    }

protected:
    void showSettings() override {
        const Search search = searchOf(project());
        QStringList names;
        objectives_.clear();
        const auto offer = [&](bool suits, const Objective& objective) {
            if (suits || objective == search.objective) {
                names.push_back(qs(objectiveInWords(objective)));
                objectives_.push_back(objective);
            }
        };
        offer(hasCosts(project()), {Objective::Kind::Cost});
        offer(true, {Objective::Kind::Availability});
        offer(hasRole(project(), Role::Inspection), {Objective::Kind::Stops});
        perTime_->setText(qs(Wording(project()).perTime()));
        offer(hasRole(project(), Role::Failed), {Objective::Kind::TimeToFailure});
        for (const std::string& reward : rewardNames(project())) {
            offer(true, {Objective::Kind::Reward, reward});
        }
        objective_->showChoices(names,
                                static_cast<int>(std::find(objectives_.begin(), objectives_.end(), search.objective) -
                                                 objectives_.begin()));
        whole_->showChoices({tr("whole numbers"), tr("any values")}, search.whole ? 0 : 1);
        whole_->setEnabled(search.counts.empty() || search.counts.size() < search.vary.size() || !search.whole);

        for (QWidget* part : parts_) {
            part->setHidden(project().parameters.empty());
        }
    }

    [[nodiscard]] bool isLive() const override { return isQuick(project(), searchOf(project())); }

private:
    static ListDescription variedList() {
        const ItemList<Varied> list([](const Project& project) { return searchOf(project).vary; },
                                    [](Project& project, std::vector<Varied> vary) {
                                        project.sections.edit<OptimiseSettings>(
                                            [&](OptimiseSettings& settings) { settings.vary = std::move(vary); });
                                    });
        const auto title = [](const Project& project, const Varied& varied) {
            return distinctTitle(project, parameterIndex(project, varied.name));
        };
        const auto choose = [](const Project& project, Varied& varied, const std::string& text) {
            varied = overItsRange(project, parameterInCell(project, text));
        };
        const auto bound = [&](const QString& name, double Range::*end) {
            return list.column(
                name, [end](const Project&, const Varied& varied) { return formatForEditing(varied.bounds.*end); },
                [end](const Project& project, Varied& varied, const std::string& text) {
                    const Parameter& parameter = project.parameters[parameterIndex(project, varied.name)];
                    varied.bounds.*end = numberInCell(text, quantityOf(project, parameter));
                });
        };
        return list.describe(tr("inputs to search"),
                             {list.column(tr("Input to search"), title, choose, parameterTitles),
                              bound(tr("From"), &Range::low), bound(tr("To"), &Range::high)},
                             [](const Project& project) { return overItsRange(project, 0); });
    }

    SettingsFields<OptimiseSettings> settings_{document(), tr("Change the search")};
    Choice* objective_;
    Choice* whole_;
    Label* perTime_ = new Label;

    std::vector<Objective> objectives_;
    std::vector<QWidget*> parts_;
};

} // namespace

Page* makeOptimisePage(Workspace& workspace) {
    return new OptimisePage(workspace);
}

} // namespace sojourn::ui
