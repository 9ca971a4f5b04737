#include "core/base/text.hpp"
#include "core/present/optimum_answer.hpp"
#include "core/project/traits.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include <algorithm>

namespace sojourn::ui {
namespace {

std::vector<std::string> parameterTitles(const Project& project) {
    std::vector<std::string> titles;
    for (std::size_t i = 0; i < project.parameters.size(); ++i) {
        titles.push_back(distinctTitle(project, i));
    }
    return titles;
}

Varied overItsRange(const Project& project, std::size_t index) {
    const Value& value = project.parameters[index].value;
    return {project.parameters[index].name, usefulRange(project, index, value.isNumber() ? value.number() : 0)};
}

/// The list starts as the default search, and is the user's own from its first edit.
void editVaried(Project& project, const std::function<void(std::vector<Varied>&)>& change) {
    std::vector<Varied> vary = searchOf(project).vary;
    change(vary);
    project.sections.edit<OptimiseSettings>([&](OptimiseSettings& settings) { settings.vary = vary; });
}

class OptimisePage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(OptimisePage)
public:
    explicit OptimisePage(Workspace& workspace) : AnalysisPage(workspace, optimiseAnswer, tr("Searching")) {
        objective_ = new Choice([this](int index) {
            change([&](OptimiseSettings& settings) { settings.objective = objectives_[index]; });
        });
        whole_ =
            new Choice([this](int index) { change([&](OptimiseSettings& settings) { settings.whole = index == 0; }); });
        limit_ = new NumberField(
            {.least = 0, .most = 1, .percent = true}, tr("no limit"), [this](std::optional<double> share) {
                change([&](OptimiseSettings& settings) { settings.maxUnavailability = share; }, "limit");
            });
        table_ = new ProjectTable(workspace, variedList());
        table_->fitRows(6);
        table_->setMaximumWidth(640);
        parts_ = {controls().addLabelled(tr("Find the"), objective_), controls().addLabelled(tr("among"), whole_),
                  controls().addLabelled(tr("Unavailability at most"), limit_, new Label("%")), table_};
        addInset(table_);
    }

protected:
    void showSettings() override {
        const Search search = searchOf(project());
        QStringList names;
        objectives_.clear();
        const auto offer = [&](bool suits, const QString& name, const Objective& objective) {
            if (suits || objective == search.objective) {
                names.push_back(name);
                objectives_.push_back(objective);
            }
        };
        offer(hasCosts(project()), tr("lowest cost"), {Objective::Kind::Cost});
        offer(true, tr("highest availability"), {Objective::Kind::Availability});
        offer(hasRole(project(), Role::Failed), tr("longest time to failure"), {Objective::Kind::TimeToFailure});
        for (const std::string& reward : rewardNames(project())) {
            offer(true, tr("highest mean %1").arg(qs(reward)), {Objective::Kind::Reward, reward});
        }
        objective_->showChoices(names,
                                static_cast<int>(std::find(objectives_.begin(), objectives_.end(), search.objective) -
                                                 objectives_.begin()));
        whole_->showChoices({tr("whole numbers"), tr("any values")}, search.whole ? 0 : 1);
        limit_->showNumber(search.maxUnavailability);
        for (QWidget* part : parts_) {
            part->setHidden(project().parameters.empty());
        }
    }

    [[nodiscard]] bool isLive() const override { return isQuick(project(), searchOf(project())); }

private:
    void change(const std::function<void(OptimiseSettings&)>& edit, const QString& mergeKey = {}) {
        document().editSettings<OptimiseSettings>(tr("Change the search"), edit, mergeKey);
    }

    static ListDescription::Column boundColumn(const QString& title, double Range::*end) {
        return {title,
                [end](const Project& project, std::size_t row) {
                    return formatForEditing(searchOf(project).vary[row].bounds.*end);
                },
                [end](Project& project, std::size_t row, const std::string& text) {
                    editVaried(project, [&](std::vector<Varied>& vary) { vary[row].bounds.*end = numberInCell(text); });
                }};
    }

    static ListDescription variedList() {
        const auto choose = [](Project& project, std::size_t row, const std::string& text) {
            const std::vector<std::string> titles = parameterTitles(project);
            const auto titled =
                static_cast<std::size_t>(std::find(titles.begin(), titles.end(), text) - titles.begin());
            const std::size_t index = findNamed(project.parameters, text).value_or(titled);
            if (index == titles.size()) {
                throw Error({}, utf8(tr("There is no input named %1.").arg(qs(inQuotes(text)))),
                            didYouMean(text, titles));
            }
            editVaried(project, [&](std::vector<Varied>& vary) { vary[row] = overItsRange(project, index); });
        };
        return {
            .name = tr("inputs to search"),
            .count = [](const Project& project) { return searchOf(project).vary.size(); },
            .columns = {{tr("Input to search"),
                         [](const Project& project, std::size_t row) {
                             return distinctTitle(project, parameterIndex(project, searchOf(project).vary[row].name));
                         },
                         choose, [](const Project& project, std::size_t) { return parameterTitles(project); }},
                        boundColumn(tr("From"), &Range::low),
                        boundColumn(tr("To"), &Range::high)},
            .append =
                [](Project& project) {
                    editVaried(project, [&](std::vector<Varied>& vary) { vary.push_back(overItsRange(project, 0)); });
                },
            .remove =
                [](Project& project, const std::vector<std::size_t>& rows) {
                    editVaried(project, [&](std::vector<Varied>& vary) { removeAt(vary, rows); });
                }};
    }

    Choice* objective_;
    Choice* whole_;
    NumberField* limit_;
    ProjectTable* table_;
    std::vector<Objective> objectives_;
    std::vector<QWidget*> parts_;
};

} // namespace

Page* makeOptimisePage(Workspace& workspace) {
    return new OptimisePage(workspace);
}

} // namespace sojourn::ui
