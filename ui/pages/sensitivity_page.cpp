#include "core/present/sensitivity.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

#include <array>

namespace sojourn::ui {
namespace {

class SensitivityPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(SensitivityPage)
public:
    explicit SensitivityPage(Workspace& workspace) : AnalysisPage(workspace, sensitivityAnswer, tr("Sweeping")) {
        parameter_ = new Choice([this](int index) {
            document().editSettings<SensitivitySettings>(tr("Choose what to vary"), [&](SensitivitySettings& settings) {
                settings.parameter = index == 0 ? "" : project().parameters[index - 1].name;
                settings.range.reset();
            });
        });
        low_ = endField(&Range::low);
        high_ = endField(&Range::high);
        figure_ = new Choice([this](int index) {
            document().editSettings<SensitivitySettings>(tr("Choose the figure"), [&](SensitivitySettings& settings) {
                settings.figure = figureKeys_.at(index);
            });
        });
        swing_ = new NumberField(
            {.least = 0, .most = 1, .aboveLeast = true, .percent = true}, {}, [this](std::optional<double> share) {
                document().editSettings<SensitivitySettings>(
                    tr("Change the swing"),
                    [&](SensitivitySettings& settings) { settings.swing = share.value_or(settings.swing); }, "swing");
            });
        axes_ = {axisChoice(0), axisChoice(1)};
        parts_ = {{controls().addLabelled(tr("Vary"), parameter_), {Curves}},
                  {controls().addLabelled(tr("from"), low_), {Curves}},
                  {controls().addLabelled(tr("to"), high_), {Curves}},
                  {controls().addLabelled(tr("Figure"), figure_), {Tornado, HeatMap}},
                  {controls().addLabelled(tr("Move each input by"), swing_, new Label("%")), {Tornado}},
                  {controls().addLabelled(tr("Across"), axes_[0]), {HeatMap}},
                  {controls().addLabelled(tr("Up"), axes_[1]), {HeatMap}}};
        addView(tr("One input"));
        addView(tr("Tornado chart"), tornadoAnswer);
        addView(tr("Heat map"), heatMapAnswer);
        connect(&workspace, &Workspace::assessed, this, [this] { showFigures(); });
    }

protected:
    void showSettings() override {
        const auto& settings = document().settings<SensitivitySettings>();
        QStringList names{inspectionParameters(project()).empty() ? tr("The main inputs") : tr("Each inspection rate")};
        for (std::size_t i = 0; i < project().parameters.size(); ++i) {
            names.push_back(qs(distinctTitle(project(), i)));
        }
        const auto chosen = findNamed(project().parameters, settings.parameter);
        parameter_->showChoices(names, chosen ? static_cast<int>(*chosen) + 1 : 0);
        low_->showNumber(range().low);
        high_->showNumber(range().high);
        showFigures();
        swing_->showNumber(settings.swing);
        const std::vector<std::size_t> mapped = heatMapParameters(project());
        for (std::size_t axis = 0; axis < mapped.size(); ++axis) {
            axes_.at(axis)->showChoices(names.mid(1), static_cast<int>(mapped[axis]));
        }
        for (const Part& part : parts_) {
            part.widget->setVisible(part.views.contains(currentView()) &&
                                    mapped.size() >= (currentView() == HeatMap ? 2U : 1U));
        }
    }

    [[nodiscard]] bool isLive() const override { return project().model.states.size() <= 500; }

private:
    enum View { Curves, Tornado, HeatMap };
    struct Part {
        QWidget* widget;
        QList<int> views;
    };

    void showFigures() {
        QStringList labels;
        int current = 0;
        figureKeys_.clear();
        for (const Figure& figure : workspace().assessment().figures) {
            current = figure.key == document().settings<SensitivitySettings>().figure ? static_cast<int>(labels.size())
                                                                                      : current;
            labels.push_back(qs(figure.label));
            figureKeys_.push_back(figure.key);
        }
        figure_->showChoices(labels, current);
    }

    /// Choosing the input of the other axis turns the map over.
    Choice* axisChoice(std::size_t axis) {
        return new Choice([this, axis](int index) {
            std::vector<std::size_t> mapped = heatMapParameters(project());
            mapped[1 - axis] = mapped[1 - axis] == static_cast<std::size_t>(index) ? mapped[axis] : mapped[1 - axis];
            mapped[axis] = index;
            document().editSettings<SensitivitySettings>(tr("Choose what to map"), [&](SensitivitySettings& settings) {
                settings.map = {project().parameters[mapped[0]].name, project().parameters[mapped[1]].name};
            });
        });
    }

    [[nodiscard]] Range range() const {
        const std::vector<std::size_t> varied = sensitivityParameters(project());
        if (const auto& chosen = document().settings<SensitivitySettings>().range; chosen || varied.empty()) {
            return chosen.value_or(Range());
        }
        const Value& value = project().parameters[varied.front()].value;
        const std::vector<double>& values = workspace().assessment().values;
        return usefulRange(project(), varied.front(),
                           value.isNumber()                 ? value.number()
                           : varied.front() < values.size() ? values[varied.front()]
                                                            : 0);
    }

    NumberField* endField(double Range::*end) {
        return new NumberField({}, {}, [this, end](std::optional<double> value) {
            Range changed = range();
            changed.*end = value.value_or(0);
            document().editSettings<SensitivitySettings>(
                tr("Change the range"), [&](SensitivitySettings& settings) { settings.range = changed; },
                "sensitivity range");
        });
    }

    Choice* parameter_;
    NumberField* low_;
    NumberField* high_;
    Choice* figure_;
    std::vector<std::string> figureKeys_;
    NumberField* swing_;
    std::array<Choice*, 2> axes_{};
    std::vector<Part> parts_;
};

} // namespace

Page* makeSensitivityPage(Workspace& workspace) {
    return new SensitivityPage(workspace);
}

} // namespace sojourn::ui
