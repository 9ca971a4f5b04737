#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/item_list.hpp"
#include "ui/widgets/project_table.hpp"

namespace sojourn::ui {
namespace {

using Column = ListDescription::Column;

class UncertaintyPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(UncertaintyPage)
public:
    explicit UncertaintyPage(Workspace& workspace) : AnalysisPage(workspace, uncertaintyAnswer, tr("Drawing")) {
        ProjectTable* intervals = addList(intervalList(), 40);
        intervals->fitRows(hasIntervals(project()) ? 8 : 18);
        addFold(tr("Intervals"), tr("For each input in doubt, a low and a high value that you are 95 % sure of."),
                {intervals}, !hasIntervals(project()));
        addFold(tr("Correlations"), tr("Inputs that tend to be high or low together. A fit fills these in."),
                {addList(correlationList(), 44)}, false);
        controls().addLabelled(tr("Draws"),
                               settings_.number(&UncertaintySettings::draws, {.least = UncertaintySettings::fewestDraws,
                                                                              .most = UncertaintySettings::mostDraws,
                                                                              .whole = true}));
        controls().addButton(tr("Draw again"), tr("See how much the bands owe to the luck of the draw."),
                             [this] { settings_.drawAgain(); });
    }

private:
    static Column endColumn(const QString& title, double Range::*end) {
        return {
            .title = title,
            .text =
                [=](const Project& project, std::size_t row) {
                    const std::optional<Range>& interval = project.parameters[row].interval;
                    return interval ? formatForEditing((*interval).*end) : "";
                },
            .set =
                [=](Project& project, std::size_t row, const std::string& text) {
                    project.parameters[row].interval =
                        trimmed(text).empty()
                            ? std::nullopt
                            : std::optional(intervalWith(
                                  project, row, end, numberInCell(text, quantityOf(project, project.parameters[row]))));
                },
            .help = tr("Type one end, and the other is set as far the other way. Clear one to remove the interval.")};
    }

    static ListDescription intervalList() {
        return {.name = tr("intervals"),
                .count = [](const Project& project) { return project.parameters.size(); },
                .columns = {{tr("Input"),
                             [](const Project& project, std::size_t row) { return axisOf(project, row).title; }},
                            {tr("Value"),
                             [](const Project& project, std::size_t row) {
                                 const Value& value = project.parameters[row].value;
                                 return value.isNumber() ? formatNumber(value.number(), 5) : value.text();
                             }},
                            endColumn(tr("Low"), &Range::low),
                            endColumn(tr("High"), &Range::high)},
                .kind = Place::Kind::Parameter};
    }

    static ListDescription correlationList() {
        const ItemList<Correlation> list(&UncertaintySettings::correlations);
        const auto input = [&](const QString& title, std::string Correlation::*name) {
            return list.column(
                title,
                [name](const Project& project, const Correlation& pair) {
                    const auto index = findNamed(project.parameters, pair.*name);
                    return index ? distinctTitle(project, *index) : pair.*name;
                },
                [name](const Project& project, Correlation& pair, const std::string& text) {
                    pair.*name = project.parameters[parameterInCell(project, text)].name;
                },
                parameterTitles);
        };
        const auto write = [](const Project&, const Correlation& pair) { return formatNumber(pair.value, 6); };
        const auto set = [](const Project&, Correlation& pair, const std::string& text) {
            pair.value = numberInCell(text);
        };
        return list.describe(tr("correlations"),
                             {input(tr("Input"), &Correlation::first), input(tr("With"), &Correlation::second),
                              list.column(tr("Correlation, from -1 to 1"), write, set)});
    }

    SettingsFields<UncertaintySettings> settings_{document(), tr("Change the draws")};
};

} // namespace

Page* makeUncertaintyPage(Workspace& workspace) {
    return new UncertaintyPage(workspace);
}

} // namespace sojourn::ui
