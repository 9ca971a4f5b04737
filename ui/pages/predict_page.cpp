#include "core/present/prediction_answer.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/project/traits.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include <QPushButton>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

bool mayDependOnAge(const Model& model) {
    return std::any_of(model.transitions.begin(), model.transitions.end(),
                       [](const Transition& move) { return move.exponent.has_value(); }) ||
           std::any_of(model.states.begin(), model.states.end(), [](const State& state) {
               return state.duration && state.duration->distribution != Distribution::Exponential;
           });
}

class PredictPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(PredictPage)
public:
    explicit PredictPage(Workspace& workspace) : AnalysisPage(workspace, predictAnswer, tr("Predicting")) {
        from_ = new Choice([this](int index) {
            change([&](PredictSettings& settings) { settings.from = utf8(from_->itemText(index)); });
        });
        at_ = timeField(&PredictSettings::at, {.least = 0});
        until_ = timeField(&PredictSettings::until, {.least = 0, .aboveLeast = true});
        futures_ = new NumberField(
            {.least = 0, .most = PredictSettings::mostFutures, .whole = true}, {}, [this](std::optional<double> count) {
                change([&](PredictSettings& settings) { settings.futures = static_cast<int>(count.value_or(0)); },
                       "futures");
            });
        auto* again = new QPushButton(tr("Draw again"));
        connect(again, &QPushButton::clicked, this,
                [this] { change([](PredictSettings& settings) { settings.seed = settings.seed % 1'000'000 + 1; }); });
        auto* findings = new ProjectTable(workspace, findingsList());
        findings->fitRows(8);
        findings->setMaximumWidth(480);
        findings->hide();
        showFindings_ = new QPushButton(tr("Conditions found later"));
        showFindings_->setCheckable(true);
        showFindings_->setToolTip(
            tr("Enter or paste what later inspections found, and see how well it was predicted."));
        connect(showFindings_, &QPushButton::toggled, findings, &QWidget::setVisible);
        showFindings_->setChecked(!document().settings<PredictSettings>().findings.empty());

        controls().addLabelled(tr("State now"), from_);
        addAgeControls();
        controls().addLabelled(tr("Condition in"), at_, units_.emplace_back(new Label));
        controls().addLabelled(tr("Chart up to"), until_, units_.emplace_back(new Label));
        controls().addLabelled(tr("Sample futures"), futures_, again);
        controls().addWidget(showFindings_);
        addInset(findings);
        addLineControls();
    }

protected:
    void showSettings() override {
        constexpr std::size_t mostOffered = 2000;
        const auto& settings = document().settings<PredictSettings>();
        const Model& model = project().model;
        const std::size_t current =
            findNamed(model.states, settings.from).value_or(findNamed(model.states, model.start).value_or(0));
        QStringList names;
        for (std::size_t state = 0; state < model.states.size(); ++state) {
            if (state < mostOffered || state == current) {
                names.push_back(qs(model.states[state].name));
            }
        }
        from_->showChoices(names, static_cast<int>(std::min(current, mostOffered)));
        age_->showNumber(settings.age);
        ageRow_->setVisible(settings.age != 0 || mayDependOnAge(model));
        series_->showNumber(settings.series);
        showLine_->setVisible(hasRole(project(), Role::Failed));
        at_->showNumber(settings.at);
        until_->showNumber(settings.until);
        futures_->showNumber(settings.futures);
        for (Label* unit : units_) {
            unit->setText(qs(Wording(project()).timeUnit()));
        }
    }

private:
    void change(const std::function<void(PredictSettings&)>& edit, const QString& mergeKey = {}) {
        document().editSettings<PredictSettings>(tr("Change the prediction"), edit, mergeKey);
    }

    void addAgeControls() {
        age_ = new NumberField({.least = 0}, {}, [this](std::optional<double> age) {
            change([&](PredictSettings& settings) { settings.age = age.value_or(0); }, "age");
        });
        age_->setToolTip(tr("The time since the asset was new. At 0, it has just entered its state."));
        ageRow_ = controls().addLabelled(tr("Age now"), age_, units_.emplace_back(new Label));
    }

    void addLineControls() {
        series_ = new NumberField({.least = 1, .most = 1e9, .whole = true}, {}, [this](std::optional<double> count) {
            change([&](PredictSettings& settings) { settings.series = static_cast<int>(count.value_or(1)); }, "series");
        });
        showLine_ = new QPushButton(tr("Line of assets"));
        showLine_->setCheckable(true);
        showLine_->setToolTip(
            tr("For several assets that fail with the first of them, such as the poles of a power line."));
        controls().addWidget(showLine_);
        auto* others = new ProjectTable(workspace(), lineList());
        others->fitRows(8);
        others->setMaximumWidth(480);
        addInset(others);
        const auto& settings = document().settings<PredictSettings>();
        showLine_->setChecked(settings.series > 1 || !settings.line.empty());
        for (QWidget* part :
             {controls().addLabelled(tr("Assets like this one"), series_), static_cast<QWidget*>(others)}) {
            part->setVisible(showLine_->isChecked());
            connect(showLine_, &QPushButton::toggled, part, &QWidget::setVisible);
        }
    }

    static ListDescription lineList() {
        const auto edit = [](Project& project, const std::function<void(std::vector<LineEntry>&)>& change) {
            project.sections.edit<PredictSettings>([&](PredictSettings& settings) { change(settings.line); });
        };
        const auto column = [=](const QString& title, std::string (*text)(const LineEntry&),
                                void (*set)(LineEntry&, const std::string&)) {
            return ListDescription::Column{title,
                                           [=](const Project& project, std::size_t row) {
                                               return text(project.sections.get<PredictSettings>().line[row]);
                                           },
                                           [=](Project& project, std::size_t row, const std::string& typed) {
                                               edit(project,
                                                    [&](std::vector<LineEntry>& line) { set(line[row], typed); });
                                           }};
        };
        ListDescription::Column state = column(
            tr("Other assets: state"), [](const LineEntry& entry) { return entry.state; },
            [](LineEntry& entry, const std::string& text) { entry.state = text; });
        state.choices = [](const Project& project, std::size_t) { return namesOf(project.model.states); };
        return {.name = tr("other assets in the line"),
                .count = [](const Project& project) { return project.sections.get<PredictSettings>().line.size(); },
                .columns = {state,
                            column(
                                tr("Age"), [](const LineEntry& entry) { return formatForEditing(entry.age); },
                                [](LineEntry& entry, const std::string& text) { entry.age = numberInCell(text); }),
                            column(
                                tr("How many"), [](const LineEntry& entry) { return std::to_string(entry.count); },
                                [](LineEntry& entry, const std::string& text) { entry.count = countInCell(text); })},
                .append =
                    [=](Project& project) { edit(project, [](std::vector<LineEntry>& line) { line.emplace_back(); }); },
                .remove =
                    [=](Project& project, const std::vector<std::size_t>& rows) {
                        edit(project, [&](std::vector<LineEntry>& line) { removeAt(line, rows); });
                    }};
    }

    static int countInCell(const std::string& text) {
        const double count = numberInCell(text);
        if (!(count >= 1 && count <= 1e9 && count == std::floor(count))) {
            throw Error({}, utf8(tr("A count of assets cannot be %1.").arg(qs(text))),
                        utf8(tr("Give a whole number from 1.")));
        }
        return static_cast<int>(count);
    }

    NumberField* timeField(std::optional<double> PredictSettings::*time, NumberField::Rules rules) {
        return new NumberField(rules, tr("auto"), [this, time](std::optional<double> value) {
            change([&](PredictSettings& settings) { settings.*time = value; },
                   time == &PredictSettings::at ? "at" : "until");
        });
    }

    static ListDescription findingsList() {
        const auto of = [](const Project& project) -> const auto& {
            return project.sections.get<PredictSettings>().findings;
        };
        const auto edit = [](Project& project, const std::function<void(std::vector<Finding>&)>& change) {
            project.sections.edit<PredictSettings>([&](PredictSettings& settings) { change(settings.findings); });
        };
        return {.name = tr("findings"),
                .count = [=](const Project& project) { return of(project).size(); },
                .columns = {{tr("Time from now"),
                             [=](const Project& project, std::size_t row) {
                                 return formatForEditing(of(project)[row].time);
                             },
                             [=](Project& project, std::size_t row, const std::string& text) {
                                 edit(project,
                                      [&](std::vector<Finding>& findings) { findings[row].time = numberInCell(text); });
                             }},
                            {tr("Condition found"),
                             [=](const Project& project, std::size_t row) { return of(project)[row].condition; },
                             [=](Project& project, std::size_t row, const std::string& text) {
                                 edit(project, [&](std::vector<Finding>& findings) { findings[row].condition = text; });
                             },
                             [](const Project& project, std::size_t) { return conditionNames(project); }}},
                .append =
                    [=](Project& project) {
                        edit(project, [](std::vector<Finding>& findings) { findings.emplace_back(); });
                    },
                .remove =
                    [=](Project& project, const std::vector<std::size_t>& rows) {
                        edit(project, [&](std::vector<Finding>& findings) { removeAt(findings, rows); });
                    }};
    }

    Choice* from_;
    NumberField* age_ = nullptr;
    QWidget* ageRow_ = nullptr;
    NumberField* series_ = nullptr;
    QPushButton* showLine_ = nullptr;
    NumberField* at_;
    NumberField* until_;
    NumberField* futures_;
    QPushButton* showFindings_;
    std::vector<Label*> units_;
};

} // namespace

Page* makePredictPage(Workspace& workspace) {
    return new PredictPage(workspace);
}

} // namespace sojourn::ui
