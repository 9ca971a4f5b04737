#include "core/present/sensitivity.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/widgets/fields.hpp"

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
        parts_ = {controls().addLabelled(tr("Vary"), parameter_), controls().addLabelled(tr("from"), low_),
                  controls().addLabelled(tr("to"), high_)};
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
        for (QWidget* part : parts_) {
            part->setHidden(project().parameters.empty());
        }
    }

    [[nodiscard]] bool isLive() const override { return project().model.states.size() <= 500; }

private:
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
    std::vector<QWidget*> parts_;
};

} // namespace

Page* makeSensitivityPage(Workspace& workspace) {
    return new SensitivityPage(workspace);
}

} // namespace sojourn::ui
