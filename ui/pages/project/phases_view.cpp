#include "ui/pages/project/phases_view.hpp"

#include "core/answer/wording.hpp"
#include "core/project/editing.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"
#include <QGridLayout>

namespace sojourn::ui {

namespace {

using Row = std::size_t;
using Text = const std::string&;

ListDescription::Column numberColumn(const QString& title, Value Phase::*member, Quantity::Kind kind,
                                     const QString& help) {
    return {title,
            [=](const Project& project, Row row) { return (project.model.phases[row].*member).text(); },
            [=](Project& project, Row row, Text text) {
                Value& own = project.model.phases[row].*member;
                const Value typed = text.empty() ? 1 : typedValue(text, quantityOf(project, kind), project);
                // Other phases, and the slider, may follow the parameter that is shown here.
                if (const std::optional<std::size_t> named = findNamed(project.parameters, own.text());
                    named && typed.isNumber()) {
                    Parameter& parameter = project.parameters[*named];
                    parameter.value = typedValue(text, quantityOf(project, parameter), project);
                } else {
                    own = typed;
                }
            },
            {},
            help,
            true};
}

ListDescription phasesList(const Project& project) {
    const auto rename = [](Project& each, Row row, Text name) {
        checkNewName(each.model.phases, row, name, "phase");
        each.model.phases[row].name = name;
    };
    return {
        PhasesView::tr("phases"),
        [](const Project& each) { return each.model.phases.size(); },
        {{PhasesView::tr("Phase"), [](const Project& each, Row row) { return each.model.phases[row].name; }, rename},
         numberColumn(PhasesView::tr("Length (%1, or as shown)").arg(qs(plural(project.timeUnit))), &Phase::length,
                      Quantity::Kind::Time, PhasesView::tr("Such as 6 months.")),
         numberColumn(PhasesView::tr("Times in a row"), &Phase::times, Quantity::Kind::Plain,
                      PhasesView::tr("Such as 9 years that each end in a test, before one that ends in an overhaul."))},
        [](Project& each) { each.model.phases.push_back({unusedName("Phase", namesOf(each.model.phases))}); },
        [](Project& each, const std::vector<Row>& rows) { removeAt(each.model.phases, rows); },
        Place::Kind::Phase};
}

/// A table is told of a change before it gets its new columns, so a column may outlast its phase.
const Phase& phaseOf(const Project& project, std::size_t phase) {
    static const Phase none;
    return phase < project.model.phases.size() ? project.model.phases[phase] : none;
}

ListDescription valuesList(const Project& project) {
    ListDescription list{
        PhasesView::tr("values in each phase"),
        [](const Project& each) { return each.parameters.size(); },
        {{PhasesView::tr("Parameter"), [](const Project& each, Row row) { return axisOf(each, row).title; }}}};
    for (std::size_t phase = 0; phase < project.model.phases.size(); ++phase) {
        const auto text = [phase](const Project& each, Row row) {
            const std::optional<std::size_t> own = findNamed(phaseOf(each, phase).set, each.parameters[row].name);
            return own ? phaseOf(each, phase).set[*own].value.text() : "";
        };
        const auto set = [phase](Project& each, Row row, Text typed) {
            const Parameter& parameter = each.parameters[row];
            std::vector<NamedValue>& values = each.model.phases[phase].set;
            std::erase_if(values, [&](const NamedValue& one) { return one.name == parameter.name; });
            if (!typed.empty()) {
                values.push_back({parameter.name, typedValue(typed, quantityOf(each, parameter), each)});
            }
        };
        list.columns.push_back({qs(project.model.phases[phase].name), text, set});
    }
    return list;
}

ListDescription movesList(const Project& project) {
    ListDescription list{
        PhasesView::tr("moves at the end of each phase"),
        [](const Project& each) { return each.model.states.size(); },
        {{PhasesView::tr("From"), [](const Project& each, Row row) { return each.model.states[row].name; }}}};
    const auto states = [](const Project& each, Row) {
        std::vector<std::string> names = namesOf(each.model.states);
        names.insert(names.begin(), "");
        return names;
    };
    for (std::size_t phase = 0; phase < project.model.phases.size(); ++phase) {
        const auto text = [phase](const Project& each, Row row) {
            const auto own =
                std::ranges::find(phaseOf(each, phase).then, each.model.states[row].name, &Phase::Move::from);
            return own == phaseOf(each, phase).then.end() ? "" : own->to;
        };
        const auto set = [phase](Project& each, Row row, Text typed) {
            std::vector<Phase::Move>& moves = each.model.phases[phase].then;
            std::erase_if(moves, [&](const Phase::Move& move) { return move.from == each.model.states[row].name; });
            if (!typed.empty()) {
                moves.push_back({each.model.states[row].name, each.model.states[stateIndex(each, typed)].name});
            }
        };
        list.columns.push_back({qs(project.model.phases[phase].name), text, set, states});
    }
    return list;
}

} // namespace

PhasesView::PhasesView(Workspace& workspace)
    : workspace_(workspace), phases_(new ProjectTable(workspace, phasesList(workspace.document().written()))),
      values_(new ProjectTable(workspace, valuesList({}))), moves_(new ProjectTable(workspace, movesList({}))) {
    phases_->fitRows(5);
    auto* inner = new QVBoxLayout(byPhase_);
    inner->setContentsMargins(0, 0, 0, 0);
    inner->addWidget(new Label(tr("At each end of a phase, the asset moves to this state. Empty means that it stays."),
                               &Theme::muted));
    inner->addWidget(moves_, 3);
    inner->addWidget(
        new Label(tr("During a phase, a parameter has this value. Empty means its usual one."), &Theme::muted));
    inner->addWidget(values_, 2);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(phases_);
    column->addWidget(byPhase_, 1);
    column->addStretch(0);
}

void PhasesView::refresh() {
    const Project& project = workspace_.document().written();
    std::vector<std::string> titles = namesOf(project.model.phases);
    titles.push_back(plural(project.timeUnit));
    if (std::exchange(titles_, titles) != titles) {
        phases_->setColumns(phasesList(project).columns);
        values_->setColumns(valuesList(project).columns);
        moves_->setColumns(movesList(project).columns);
    }
    byPhase_->setVisible(!project.model.phases.empty());
}

void PhasesView::reveal(int phase) {
    phases_->setCurrentIndex(phases_->model()->index(phase, 0));
    phases_->setFocus();
}

} // namespace sojourn::ui
