#include "core/present/maintain/plan_answer.hpp"
#include "core/project/changes.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/fit/asset_fields.hpp"
#include "ui/pages/maintain/treatments_editor.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/pages/study_page.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"
#include <QPushButton>

namespace sojourn::ui {

namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(PlanPage)
};

/// What the controls need to know of the study, which may have to be read from its records.
struct Scale {
    std::vector<std::string> grades;
    std::vector<FittedCovariate> covariates;
};

Scale scaleOf(const Study& study, const Progress& progress) {
    Scale scale{study.grades(progress)->states};
    if (study.followsRecords()) {
        for (const Covariate& covariate : study.assets(progress)->histories->covariates) {
            scale.covariates.push_back({covariate.name, covariate.levels});
        }
    }
    return scale;
}

/// A row for a new asset, then one for each working grade. An empty cell is left to the search.
ListDescription ruleList(const std::vector<std::string>& grades, TimeUnit unit) {
    const auto ruleIn = [grades](const Project& project, std::size_t row) {
        const auto& settings = project.sections.get<PlanSettings>();
        const auto rule = std::ranges::find(settings.rules, row > 0 ? grades[row - 1] : "", &FixedRule::grade);
        return row == 0                       ? FixedRule{.interval = settings.firstInterval}
               : rule == settings.rules.end() ? FixedRule{grades[row - 1]}
                                              : *rule;
    };
    const auto keep = [](Project& project, std::size_t row, const FixedRule& rule) {
        project.sections.edit<PlanSettings>([&](PlanSettings& settings) {
            std::erase_if(settings.rules, [&](const FixedRule& other) { return other.grade == rule.grade; });
            settings.firstInterval = row == 0 ? rule.interval : settings.firstInterval;
            settings.rules.insert(settings.rules.end(), row > 0 && (rule.interval || !rule.action.empty()) ? 1 : 0,
                                  rule);
        });
    };
    const auto setAction = [=](Project& project, std::size_t row, const std::string& typed) {
        FixedRule rule = ruleIn(project, row);
        rule.action = typed;
        keep(project, row, rule);
    };
    const auto setInterval = [=](Project& project, std::size_t row, const std::string& typed) {
        FixedRule rule = ruleIn(project, row);
        rule.interval = typed.empty()
                            ? std::nullopt
                            : std::optional(numberInCell(typed, {Quantity::Kind::Time, unit, project.calendar}));
        keep(project, row, rule);
    };
    const auto actions = [grades](const Project& project, std::size_t row) {
        std::vector<std::string> names{"Leave", "Renew"};
        for (const Treatment& treatment :
             project.sections.get<FleetSettings>().treatments.value_or(std::vector<Treatment>())) {
            names.insert(names.end(),
                         row > 0 && treatment.state == grades[row - 1] && treatment.name != "Renew" &&
                                 treatment.name != "Replace"
                             ? 1
                             : 0,
                         treatment.name);
        }
        return row > 0 ? names : std::vector<std::string>();
    };
    return {.name = Words::tr("your own rules"),
            .count = [grades](const Project&) { return grades.size(); },
            .columns = {{Words::tr("On finding"),
                         [grades](const Project&, std::size_t row) {
                             return row > 0 ? grades[row - 1] : utf8(Words::tr("A new asset"));
                         }},
                        {Words::tr("Do (empty: the best)"),
                         [=](const Project& project, std::size_t row) { return ruleIn(project, row).action; },
                         setAction, actions},
                        {Words::tr("Inspect again after (%1)").arg(qs(plural(unit))),
                         [=](const Project& project, std::size_t row) {
                             const std::optional<double> interval = ruleIn(project, row).interval;
                             return interval ? formatForEditing(*interval) : "";
                         },
                         setInterval}}};
}

class PlanPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(PlanPage)

public:
    explicit PlanPage(Workspace& workspace)
        : StudyPage(workspace, planAnswer, tr("Planning")), reading_(workspace.jobs(), tr("Reading the records")),
          treatments_(new TreatmentsEditor(workspace)) {
        form_ = new Choice(
            [this](int index) { settings_.change([&](PlanSettings& settings) { settings.perGrade = index == 0; }); });
        rules_ = addList(ruleList({}, TimeUnit::Year), 32);
        addInset(treatments_);
        formRow_ = controls().addLabelled(tr("Find"), form_);
        for (const auto& [text, help] :
             {std::pair{tr("Your own rules"), tr("Set any rule yourself, and see what that costs.")},
              {tr("Treatments"), tr("Repairs that are cheaper than a renewal.")},
              {tr("Limits"), tr("The longest interval allowed, and the most failures.")}}) {
            folds_.push_back(controls().addButton(text, help, [this] { showSettings(); }));
            folds_.back()->setCheckable(true);
        }
        folds_.front()->setChecked(!settings_->rules.empty() || settings_->firstInterval);
        limit_ = controls().addLabelled(
            tr("Failures at most"),
            settings_.number(&PlanSettings::maxFailureRate, {.least = 0, .percent = true}, tr("no limit")), perTime_);
        options_ = {addTime(tr("Try intervals up to"), &PlanSettings::longest),
                    addTime(tr("In steps of"), &PlanSettings::step)};
        next_ = addNextStep(tr("Plan a budget"), "fleet");
        open_ = addOpenAsModel(
            tr("The wear, inspection, renewal and failure as states, with one interval and constant rates, for the "
               "pages that need a chain."),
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
        const bool ruled = canPlan(project()) && !isPlanProject(project());
        const auto open = [&](std::size_t fold) {
            return folds_[fold]->isVisibleTo(this) && folds_[fold]->isChecked();
        };
        form_->showChoices({tr("A rule for each grade"), tr("One interval for all")}, settings_->perGrade ? 0 : 1);
        formRow_->setVisible(ruled);
        for (QPushButton* fold : folds_) {
            fold->setVisible(ruled && (settings_->perGrade || fold == folds_.back()));
        }
        rules_->setVisible(open(0));
        treatments_->setVisible(open(1));
        limit_->setVisible(open(2));
        for (QWidget* option : options_) {
            option->setVisible(canPlan(project()) && (!ruled || open(2)));
        }
        next_->setVisible(canPlan(project()));
        asset_.refresh(ruled);
        perTime_->setText(tr("% of the assets %1").arg(qs(perUnit(study().wearUnit()))));
        reading_.follow([snapshot = study()](const Progress& progress) { return scaleOf(snapshot, progress); },
                        [this](const Scale& scale) { showScale(scale); }, [this](const Error&) { showScale({}); });
        open_->setVisible(canPlan(project()) && !isPlanProject(project()));
        const TimeUnit unit = study().wearUnit();
        for (const auto& [field, label] : times_) {
            label->setText(qs(plural(unit)));
            field->setQuantity({Quantity::Kind::Time, unit, project().calendar});
        }
    }

private:
    void showScale(const Scale& scale) {
        const std::tuple shown{scale.grades, namesOf(scale.covariates), study().wearUnit()};
        if (std::exchange(shown_, shown) != shown) {
            rules_->setList(ruleList(scale.grades, study().wearUnit()));
            treatments_->setGrades(scale.grades);
            asset_.setCovariates(scale.covariates);
            showSettings();
        }
    }

    QWidget* addTime(const QString& title, std::optional<double> PlanSettings::*time) {
        const auto& [field, unit] =
            times_.emplace_back(settings_.number(time, NumberField::positive(), tr("auto")), new Label);
        return controls().addLabelled(title, field, unit);
    }

    SettingsFields<PlanSettings> settings_{document(), tr("Change the plan")};
    std::vector<std::pair<NumberField*, Label*>> times_;
    std::vector<QWidget*> options_;
    QPushButton* open_;
    QPushButton* next_;
    Job reading_;
    TreatmentsEditor* treatments_;
    ProjectTable* rules_;
    Choice* form_;
    QWidget* formRow_;
    QWidget* limit_;
    Label* perTime_ = new Label;
    std::vector<QPushButton*> folds_;
    std::tuple<std::vector<std::string>, std::vector<std::string>, TimeUnit> shown_;
    AssetFields asset_{document(), controls()};
};

} // namespace

Page* makePlanPage(Workspace& workspace) {
    return new PlanPage(workspace);
}

} // namespace sojourn::ui
