#include "core/base/text.hpp"
#include "core/present/uncertainty_answer.hpp"
#include "core/present/wording.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "ui/pages/wear_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/project_table.hpp"

#include <QPushButton>

namespace sojourn::ui {
namespace {

using Column = ListDescription::Column;

const std::vector<Correlation>& correlationsOf(const Project& project) {
    return project.sections.get<UncertaintySettings>().correlations;
}

void editCorrelations(Project& project, const std::function<void(std::vector<Correlation>&)>& change) {
    project.sections.edit<UncertaintySettings>([&](UncertaintySettings& settings) { change(settings.correlations); });
}

class UncertaintyPage : public WearPage {
    Q_DECLARE_TR_FUNCTIONS(UncertaintyPage)
public:
    explicit UncertaintyPage(Workspace& workspace) : WearPage(workspace, uncertaintyAnswer, tr("Drawing")) {
        addTable(tr("Intervals"), tr("For each input in doubt, a low and a high value that you are 95 % sure of."),
                 intervalList())
            ->setChecked(!hasIntervals(project()));
        addTable(tr("Correlations"), tr("Inputs that tend to be high or low together. A fit fills these in."),
                 correlationList());
        draws_ = new NumberField(
            {.least = UncertaintySettings::fewestDraws, .most = UncertaintySettings::mostDraws, .whole = true}, {},
            [this](std::optional<double> count) {
                change(
                    [&](UncertaintySettings& settings) {
                        settings.draws = static_cast<int>(count.value_or(settings.draws));
                    },
                    "draws");
            });
        controls().addLabelled(tr("Draws"), draws_);
        addButton(tr("Draw again"), tr("See how much the bands owe to the luck of the draw."), [this] {
            change([](UncertaintySettings& settings) { settings.seed = settings.seed % 1'000'000 + 1; });
        });
    }

protected:
    void showSettings() override { draws_->showNumber(document().settings<UncertaintySettings>().draws); }

private:
    void change(const std::function<void(UncertaintySettings&)>& edit, const QString& mergeKey = {}) {
        document().editSettings<UncertaintySettings>(tr("Change the draws"), edit, mergeKey);
    }

    QPushButton* addTable(const QString& title, const QString& help, ListDescription list) {
        auto* table = new ProjectTable(workspace(), std::move(list));
        table->fitRows(8);
        table->hide();
        addInset(table);
        QPushButton* button = addButton(title, help, [] {});
        button->setCheckable(true);
        connect(button, &QPushButton::toggled, table, &QWidget::setVisible);
        return button;
    }

    static Column endColumn(const QString& title, double Range::*end) {
        return {.title = title,
                .text =
                    [=](const Project& project, std::size_t row) {
                        const std::optional<Range>& interval = project.parameters[row].interval;
                        return interval ? formatForEditing((*interval).*end) : "";
                    },
                .set =
                    [=](Project& project, std::size_t row, const std::string& text) {
                        project.parameters[row].interval =
                            trimmed(text).empty() ? std::nullopt
                                                  : std::optional(intervalWith(project, row, end, numberInCell(text)));
                    },
                .help =
                    tr("Type one end, and the other is set as far the other way. Clear one to remove the interval.")};
    }

    static ListDescription intervalList() {
        return {.name = tr("intervals"),
                .count = [](const Project& project) { return project.parameters.size(); },
                .columns = {{tr("Input"),
                             [](const Project& project, std::size_t row) { return axisOf(project, row).title; }},
                            {tr("Value"), [](const Project& project,
                                             std::size_t row) { return project.parameters[row].value.text(); }},
                            endColumn(tr("Low"), &Range::low),
                            endColumn(tr("High"), &Range::high)},
                .kind = Place::Kind::Parameter};
    }

    static Column inputColumn(const QString& title, std::string Correlation::*input) {
        return {title, [=](const Project& project, std::size_t row) { return correlationsOf(project)[row].*input; },
                [=](Project& project, std::size_t row, const std::string& text) {
                    parameterIndex(project, text);
                    editCorrelations(project, [&](std::vector<Correlation>& all) { all[row].*input = text; });
                },
                [](const Project& project, std::size_t) { return namesOf(project.parameters); }};
    }

    static ListDescription correlationList() {
        const Column value{
            tr("Correlation, from -1 to 1"),
            [](const Project& project, std::size_t row) { return formatNumber(correlationsOf(project)[row].value, 6); },
            [](Project& project, std::size_t row, const std::string& text) {
                editCorrelations(project, [&](std::vector<Correlation>& all) { all[row].value = numberInCell(text); });
            }};
        return {.name = tr("correlations"),
                .count = [](const Project& project) { return correlationsOf(project).size(); },
                .columns = {inputColumn(tr("Input"), &Correlation::first),
                            inputColumn(tr("With"), &Correlation::second), value},
                .append =
                    [](Project& project) {
                        editCorrelations(project, [](std::vector<Correlation>& all) { all.emplace_back(); });
                    },
                .remove =
                    [](Project& project, const std::vector<std::size_t>& rows) {
                        editCorrelations(project, [&](std::vector<Correlation>& all) { removeAt(all, rows); });
                    }};
    }

    NumberField* draws_;
};

} // namespace

Page* makeUncertaintyPage(Workspace& workspace) {
    return new UncertaintyPage(workspace);
}

} // namespace sojourn::ui
