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

namespace sojourn::ui {
namespace {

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
        controls().addLabelled(tr("Condition in"), at_, units_.emplace_back(new Label));
        controls().addLabelled(tr("Chart up to"), until_, units_.emplace_back(new Label));
        controls().addLabelled(tr("Sample futures"), futures_, again);
        controls().addWidget(showFindings_);
        addInset(findings);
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
                        edit(project, [&](std::vector<Finding>& findings) { removeRows(findings, rows); });
                    }};
    }

    Choice* from_;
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
