#include "core/present/decide/sensitivity.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/labels.hpp"

#include "core/chain/compile/compiled_model.hpp"
#include <array>

namespace sojourn::ui {
namespace {

class SensitivityPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(SensitivityPage)
public:
    explicit SensitivityPage(Workspace& workspace) : AnalysisPage(workspace, sensitivityAnswer, tr("Sweeping")) {
        parameter_ = new Choice([this](int index) {
            settings_.change([&](SensitivitySettings& settings) {
                settings.parameter = index == 0 ? "" : project().parameters[index - 1].name;
                settings.range.reset();
            });
        });
        low_ = endField(&Range::low);
        high_ = endField(&Range::high);
        figure_ = new Choice([this](int index) {
            settings_.change([&](SensitivitySettings& settings) { settings.figure = figureKeys_.at(index); });
        });
        axes_ = {axisChoice(0), axisChoice(1)};
        parts_ = {
            {controls().addLabelled(tr("Vary"), parameter_), {Curves}},
            {controls().addLabelled(tr("from"), low_), {}},
            {controls().addLabelled(tr("to"), high_), {}},
            {controls().addLabelled(tr("Figure"), figure_), {Tornado, HeatMap}},
            {controls().addLabelled(tr("Move each input by"),
                                    settings_.number(&SensitivitySettings::swing,
                                                     {.least = 0, .most = 1, .aboveLeast = true, .percent = true}),
                                    new Label("%")),
             {Tornado}},
            {controls().addLabelled(tr("Across"), axes_[0]), {HeatMap}},
            {controls().addLabelled(tr("Up"), axes_[1]), {HeatMap}}};
        addView(tr("One input"));
        addView(tr("Tornado chart"), tornadoAnswer);
        addView(tr("Heat map"), heatMapAnswer);
        connect(&workspace, &Workspace::assessed, this, [this] { showFigures(); });
    }

protected:
    void showSettings() override {
        const auto& settings = *settings_;
        QStringList names{inspectionParameters(project()).empty() ? tr("The main inputs") : tr("Each inspection rate")};
        names += qs(parameterTitles(project()));
        const auto chosen = findNamed(project().parameters, settings.parameter);
        parameter_->showChoices(names, chosen ? static_cast<int>(*chosen) + 1 : 0);
        low_->showNumber(range().low);
        high_->showNumber(range().high);
        showFigures();

        names.front() = tr("Chosen to suit");
        for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
            const auto mapped =
                axis < settings.map.size() ? findNamed(project().parameters, settings.map[axis]) : std::nullopt;
            axes_.at(axis)->showChoices(names, mapped ? static_cast<int>(*mapped) + 1 : 0);
        }
        for (const Part& part : parts_) {
            part.widget->setVisible(part.views.contains(currentView()) &&
                                    project().parameters.size() >= (currentView() == HeatMap ? 2U : 1U));
        }
        const std::optional<std::size_t> input = varied();
        for (NumberField* end : {low_, high_}) {
            end->parentWidget()->setVisible(currentView() == Curves && input.has_value());
            end->setQuantity(input ? quantityOf(project(), project().parameters[*input]) : Quantity());
        }
    }

    [[nodiscard]] bool isLive() const override { return workloadOf(project()).states <= 500; }

private:
    enum View { Curves, Tornado, HeatMap };
    struct Part {
        QWidget* widget;
        QList<int> views;
    };

    void showFigures() {
        QStringList labels;
        int current = 0;
        const std::string watched = watchedFigure(project(), workspace().assessment().figures).key;
        figureKeys_.clear();
        for (const Figure& figure : workspace().assessment().figures) {
            current = figure.key == watched ? static_cast<int>(labels.size()) : current;
            labels.push_back(qs(figure.label));
            figureKeys_.push_back(figure.key);
        }
        figure_->showChoices(labels, current);
    }

    /// Choosing the input of the other axis turns the map over.
    Choice* axisChoice(std::size_t axis) {
        return new Choice([this, axis](int index) {
            const std::string name = index == 0 ? "" : project().parameters[index - 1].name;
            settings_.change([&](SensitivitySettings& settings) {
                settings.map.resize(2);
                if (!name.empty() && settings.map[1 - axis] == name) {
                    settings.map[1 - axis] = settings.map[axis];
                }
                settings.map[axis] = name;
            });
        });
    }

    /// The input that the range is for. The main inputs have each their own.
    [[nodiscard]] std::optional<std::size_t> varied() const {
        const std::vector<std::size_t> decided = decidedParameters(project());
        const auto chosen = findNamed(project().parameters, settings_->parameter);
        return chosen || decided.empty() ? chosen : decided.front();
    }

    [[nodiscard]] Range range() const {
        const std::optional<std::size_t> parameter = varied();
        if (settings_->range || !parameter) {
            return settings_->range.value_or(Range());
        }
        const Value& value = project().parameters[*parameter].value;
        const std::vector<double>& values = workspace().assessment().values;
        return rangeToVary(project(), *parameter,
                           value.isNumber()             ? value.number()
                           : *parameter < values.size() ? values[*parameter]
                                                        : 0);
    }

    NumberField* endField(double Range::*end) {
        return new NumberField({}, {}, [this, end](std::optional<double> value) {
            Range changed = range();
            changed.*end = value.value_or(0);
            settings_.change([&](SensitivitySettings& settings) { settings.range = changed; }, "sensitivity range");
        });
    }

    SettingsFields<SensitivitySettings> settings_{document(), tr("Change what is varied")};
    Choice* parameter_;
    NumberField* low_;
    NumberField* high_;
    Choice* figure_;
    std::vector<std::string> figureKeys_;

    std::array<Choice*, 2> axes_{};
    std::vector<Part> parts_;
};

} // namespace

Page* makeSensitivityPage(Workspace& workspace) {
    return new SensitivityPage(workspace);
}

} // namespace sojourn::ui
