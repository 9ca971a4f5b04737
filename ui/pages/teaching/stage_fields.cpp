#include "ui/pages/teaching/stage_fields.hpp"

#include "core/project/traits.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

#include <QGridLayout>

#include <algorithm>
#include <utility>

namespace sojourn::ui {

StageFields::StageFields(Workspace& workspace) : workspace_(workspace), job_(workspace.jobs(), tr("Listing charts")) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    const auto add = [&](int cell, const QString& name, const std::function<void(int)>& chosen) {
        auto* list = new Choice(chosen);
        list->setAccessibleName(name);
        list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        grid->addWidget(new Label(name), cell / 2, 2 * (cell % 2));
        grid->addWidget(list, cell / 2, 2 * (cell % 2) + 1);
        grid->setColumnStretch(2 * (cell % 2) + 1, 1);
        return list;
    };
    for (int place = 0; place < std::ssize(sliders_); ++place) {
        sliders_[place] =
            add(place, tr("Slider %1").arg(place + 1), [this, place](int item) { pickSlider(place, item); });
    }
    analysis_ = add(4, tr("Analysis"), [this](int item) {
        take({stage_.sliders, std::string(chartSources(workspace_.document().project()).at(item).key)});
    });
    chart_ = add(5, tr("Chart"), [this](int item) { take({stage_.sliders, stage_.analysis, item + 1}); });
}

void StageFields::showStage(const Stage& stage) {
    const Project& project = workspace_.document().project();
    const Stage before = std::exchange(stage_, completed(project, stage));
    const QStringList names = qs(parameterTitles(project));
    for (std::size_t place = 0; place < sliders_.size(); ++place) {
        const bool used = place < stage_.sliders.size();
        sliders_[place]->showChoices(
            used && place < Stage::leastSliders ? names : names + QStringList{tr("None")},
            static_cast<int>(used ? parameterIndex(project, stage_.sliders[place]) : names.size()));
        sliders_[place]->setEnabled(place <= stage_.sliders.size() && place < project.parameters.size());
    }
    QStringList titles;
    int current = 0;
    for (const ChartSource& source : chartSources(project)) {
        current = source.key == stage_.analysis ? static_cast<int>(titles.size()) : current;
        titles.push_back(qs(source.title));
    }
    analysis_->showChoices(titles, current);
    if (before != stage_) {
        listCharts();
    }
}

void StageFields::listCharts() {
    const auto show = [this](const std::vector<std::string>& names) {
        chart_->showChoices(qs(names), std::min(stage_.chart, static_cast<int>(names.size())) - 1);
        chart_->setEnabled(names.size() > 1);
    };
    job_.start([project = workspace_.document().project(),
                stage = stage_](const Progress& progress) { return chartNames(stageAnswer(project, stage, progress)); },
               show, [show](const Error&) { show({}); });
}

void StageFields::pickSlider(std::size_t place, int item) {
    const std::vector<Parameter>& parameters = workspace_.document().project().parameters;
    const std::string name = item < std::ssize(parameters) ? parameters[item].name : "";
    Stage stage = stage_;
    stage.sliders.resize(Stage::mostSliders);
    // An input that is on another slider changes places with this one's.
    const std::string displaced = stage.sliders[place];
    std::replace(stage.sliders.begin(), stage.sliders.end(), name, name.empty() ? name : displaced);
    stage.sliders[place] = name;
    std::erase(stage.sliders, "");
    take(stage);
}

void StageFields::take(const Stage& stage) {
    showStage(stage);
    if (onPick) {
        onPick();
    }
}

} // namespace sojourn::ui
