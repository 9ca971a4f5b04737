#include "ui/pages/project/diagram_editor.hpp"

#include "core/base/text.hpp"
#include "core/project/editing.hpp"
#include "core/project/file/file.hpp"
#include "core/project/notation.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/project/line_over_diagram.hpp"
#include "ui/widgets/diagram/auto_layout.hpp"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMenu>
#include <QMimeData>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn::ui {
namespace {

constexpr const char* fragmentType = "application/x-sojourn";

void place(Project& project, const std::function<std::optional<Position>(std::size_t)>& positionOf) {
    for (std::size_t state = 0; state < project.model.states.size(); ++state) {
        project.model.states.edit()[state].position = positionOf(state);
    }
}

} // namespace

DiagramEditor::DiagramEditor(Workspace& workspace)
    : workspace_(workspace), layoutJob_(workspace.jobs(), tr("Laying out")), line_(new LineOverDiagram(this)) {
    line_->onFinish = [this] { workspace_.document().endMerge(); };
    onMoved = [this] { edit(tr("Move states"), [](Project&) {}); };
    onAdd = [this](Position position) { addStateAt(position); };
    onConnect = [this](std::size_t from, std::size_t to) { connectStates(from, to); };
    onOpen = [this] { openSelection(); };
    connect(&workspace, &Workspace::assessed, this, [this] {
        if (isVisible()) {
            refresh();
        }
    });
}

DiagramParts DiagramEditor::faultyParts(const Diagram& diagram) const {
    DiagramParts faulty;
    for (const Problem& problem : workspace_.assessment().problems) {
        const auto index = static_cast<std::size_t>(problem.place.index);
        if (problem.place.kind == Place::Kind::State) {
            faulty.nodes.insert(index);
        }
        for (std::size_t arrow = 0; problem.place.kind == Place::Kind::Transition && arrow < diagram.arrows.size();
             ++arrow) {
            const std::vector<std::size_t>& own = diagram.arrows[arrow].transitions;
            if (std::find(own.begin(), own.end(), index) != own.end()) {
                faulty.arrows.insert(arrow);
            }
        }
    }
    return faulty;
}

void DiagramEditor::refresh() {
    const Project& project = workspace_.document().project();
    setEnabled(fitsDiagram(project));
    if (!isEnabled()) {
        setDiagram({}, {}, tr("This model is too large to draw. Its states and transitions are in the tables."));
        return;
    }
    Diagram diagram = diagramOf(project);
    if (needsLayout(diagram) && automatic_.size() != diagram.nodes.size()) {
        setDiagram({}, {}, {});
        layoutJob_.start([diagram](const Progress& progress) { return automaticPositions(diagram, progress); },
                         [this](std::vector<Position> positions) {
                             automatic_ = std::move(positions);
                             fit();
                             refresh();
                         },
                         workspace_.failureNotice());
        return;
    }
    completePositions(diagram, automatic_);
    const std::vector<double>& shares = workspace_.assessment().shares;
    for (std::size_t node = 0; shares_ && shares.size() == diagram.nodes.size() && node < shares.size(); ++node) {
        diagram.nodes[node].share = shares[node];
    }
    const DiagramParts faulty = faultyParts(diagram);
    setDiagram(
        std::move(diagram), faulty,
        project.model.states.empty()
            ? tr("Double-click to add a state. Then drag from the dot at its side to another state to connect them.")
            : QString());
}

void DiagramEditor::showShares(bool shown) {
    shares_ = shown;
    refresh();
}

bool DiagramEditor::edit(const QString& description, const std::function<void(Project&)>& change,
                         const QString& mergeKey) {
    holdView();
    const std::vector<Diagram::Node> nodes = drawing().diagram.nodes;
    const auto whole = [&](Project& project) {
        if (nodes.size() == project.model.states.size()) {
            place(project, [&](std::size_t state) { return nodes[state].position; });
        }
        change(project);
    };
    return workspace_.attempt([&] { workspace_.document().edit(description, whole, mergeKey); });
}

void DiagramEditor::layOut() {
    const Project& project = workspace_.document().project();
    if (!fitsDiagram(project)) {
        return;
    }
    layoutJob_.start(
        [diagram = diagramOf(project)](const Progress& progress) { return automaticPositions(diagram, progress); },
        [this](const std::vector<Position>& positions) {
            if (positions.size() == workspace_.document().written().model.states.size()) {
                edit(tr("Lay out the diagram"),
                     [&](Project& edited) { place(edited, [&](std::size_t state) { return positions[state]; }); });
                fit();
            }
        },
        workspace_.failureNotice());
}

void DiagramEditor::addNewState() {
    const QRectF inView = view().inverted().mapRect(QRectF(rect()));
    const auto isFree = [this](QPointF spot) {
        return std::none_of(drawing().boxes.begin(), drawing().boxes.end(),
                            [&](const QRectF& box) { return box.adjusted(-70, -50, 70, 50).contains(spot); });
    };
    const int perRow = std::max(1, static_cast<int>((inView.width() - 40) / 190));
    QPointF spot;
    for (int cell = 0; cell == 0 || !isFree(spot); ++cell) {
        const int row = cell / perRow;
        spot = inView.topLeft() + QPointF(110 + 190 * (cell % perRow), 90 + 120 * row);
    }
    addStateAt({std::round(spot.x()), std::round(spot.y())});
    if (!inView.contains(spot)) {
        fit();
        openSelection();
    }
}

void DiagramEditor::addStateAt(Position position) {
    std::size_t added = 0;
    line_->finish(true);
    workspace_.document().endMerge();
    if (isEnabled() &&
        edit(
            tr("Add a state"), [&](Project& project) { added = addState(project, position); }, "diagram") &&
        added < drawing().boxes.size()) {
        select({.nodes = {added}});
        openSelection();
    }
}

void DiagramEditor::connectStates(std::size_t from, std::size_t to) {
    workspace_.document().endMerge();
    const auto change = [&](Project& project) {
        addTransition(project, std::string(project.model.states[from].name),
                      std::string(project.model.states[to].name));
    };
    const auto between = [&](const Diagram::Arrow& arrow) {
        return arrow.from == static_cast<int>(from) && arrow.to == static_cast<int>(to);
    };
    if (edit(tr("Connect states"), change, "diagram")) {
        const std::vector<Diagram::Arrow>& arrows = drawing().diagram.arrows;
        if (const auto found = std::find_if(arrows.begin(), arrows.end(), between); found != arrows.end()) {
            select({.arrows = {static_cast<std::size_t>(found - arrows.begin())}});
            openSelection();
        }
    }
}

void DiagramEditor::openSelection() {
    const Model& model = workspace_.document().written().model;
    if (selection().nodes.size() == 1) {
        const std::size_t state = *selection().nodes.begin();
        type(drawing().boxes[state].center(), tr("Name of the state"), model.states[state].name,
             [state](Project& project, const std::string& text) { renameState(project, state, text); });
    } else if (selection().nodes.empty() && selection().arrows.size() == 1) {
        const std::size_t arrow = *selection().arrows.begin();
        const std::size_t index = drawing().diagram.arrows[arrow].transitions.back();
        type(drawing().routes[arrow].label.center(),
             model.transitions[index].kind == Transition::Kind::Rate ? tr("Rate") : tr("Probability"),
             writeAmount(model.transitions[index]), [index](Project& project, const std::string& text) {
                 Transition& transition = project.model.transitions.edit()[index];
                 parseAmount(text, transition);
                 convertAmount(transition, project);
             });
    }
}

void DiagramEditor::type(QPointF centre, const QString& name, const std::string& text,
                         std::function<void(Project&, const std::string&)> take) {
    line_->ask(
        view().map(centre).toPoint(), name, text,
        [this, take = std::move(take), before = workspace_.document().written().model](const std::string& typed) {
            if (workspace_.document().written().model == before) {
                edit(
                    tr("Edit the diagram"), [&](Project& project) { take(project, typed); }, "diagram");
            }
        });
}

std::vector<std::size_t> DiagramEditor::selectedStates() const {
    return {selection().nodes.begin(), selection().nodes.end()};
}

void DiagramEditor::nudge(double across, double down) {
    const auto change = [&](Project& project) {
        for (const std::size_t state : selectedStates()) {
            std::optional<Position>& position = project.model.states.edit()[state].position;
            position = Position{position->x + across, position->y + down};
        }
    };
    if (!selection().nodes.empty()) {
        edit(tr("Move states"), change, "nudge");
    }
}

void DiagramEditor::stepSelection(int by) {
    const auto nodes = static_cast<int>(drawing().boxes.size());
    const int count = nodes + static_cast<int>(drawing().routes.size());
    const int now = !selection().nodes.empty()    ? static_cast<int>(*selection().nodes.begin())
                    : !selection().arrows.empty() ? nodes + static_cast<int>(*selection().arrows.begin())
                    : by > 0                      ? -1
                                                  : 0;
    if (count > 0) {
        const int next = (now + by + count) % count;
        select(next < nodes ? DiagramParts{.nodes = {static_cast<std::size_t>(next)}}
                            : DiagramParts{.arrows = {static_cast<std::size_t>(next - nodes)}});
    }
}

void DiagramEditor::copy() const {
    if (selection().nodes.empty()) {
        return;
    }
    Project project = workspace_.document().written();
    place(project, [this](std::size_t state) { return drawing().diagram.nodes[state].position; });
    auto* data = new QMimeData;
    data->setData(fragmentType, QByteArray::fromStdString(projectText(fragmentOf(project, selectedStates()))));
    QApplication::clipboard()->setMimeData(data);
}

void DiagramEditor::paste() {
    const QMimeData* data = QApplication::clipboard()->mimeData();
    std::vector<std::size_t> added;
    const auto change = [&](Project& project) {
        added = insertFragment(project, parseProject(data->data(fragmentType).toStdString()).project, {40, 60});
    };
    if (data != nullptr && data->hasFormat(fragmentType) && edit(tr("Paste states"), change) && isEnabled()) {
        select({.nodes = {added.begin(), added.end()}});
    }
}

void DiagramEditor::removeSelection() {
    std::vector<std::size_t> transitions;
    for (const std::size_t arrow : selection().arrows) {
        const std::vector<std::size_t>& own = drawing().diagram.arrows[arrow].transitions;
        transitions.insert(transitions.end(), own.begin(), own.end());
    }
    std::sort(transitions.begin(), transitions.end());
    const std::vector<std::size_t> states = selectedStates();
    if (!selection().empty()) {
        select({});
        edit(tr("Delete from the diagram"), [&](Project& project) {
            removeAt(project.model.transitions.edit(), transitions);
            removeStates(project, states);
        });
    }
}

void DiagramEditor::keyPressEvent(QKeyEvent* event) {
    const std::initializer_list<std::pair<bool, std::function<void()>>> keys{
        {event->matches(QKeySequence::Copy), [this] { copy(); }},
        {event->matches(QKeySequence::Cut), [this] { copy(), removeSelection(); }},
        {event->matches(QKeySequence::Paste), [this] { paste(); }},
        {event->matches(QKeySequence::Delete) || event->key() == Qt::Key_Backspace, [this] { removeSelection(); }},
        {event->matches(QKeySequence::SelectAll),
         [this] {
             DiagramParts all;
             while (all.nodes.size() < drawing().boxes.size()) {
                 all.nodes.insert(all.nodes.size());
             }
             select(all);
         }},
        {event->key() == Qt::Key_F2 || event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter,
         [this] { openSelection(); }},
        {event->key() == Qt::Key_Insert, [this] { addNewState(); }},
        {event->key() == Qt::Key_PageDown || event->key() == Qt::Key_Space, [this] { stepSelection(1); }},
        {event->key() == Qt::Key_PageUp, [this] { stepSelection(-1); }},
        {event->key() == Qt::Key_Left, [this] { nudge(-10, 0); }},
        {event->key() == Qt::Key_Right, [this] { nudge(10, 0); }},
        {event->key() == Qt::Key_Up, [this] { nudge(0, -10); }},
        {event->key() == Qt::Key_Down, [this] { nudge(0, 10); }},
        {event->key() == Qt::Key_Plus, [this] { zoom(1.25); }},
        {event->key() == Qt::Key_Minus, [this] { zoom(0.8); }},
        {event->key() == Qt::Key_0, [this] { fit(); }}};
    const auto* const pressed = std::find_if(keys.begin(), keys.end(), [](const auto& key) { return key.first; });
    pressed != keys.end() ? pressed->second() : DiagramCanvas::keyPressEvent(event);
}

void DiagramEditor::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const std::vector<std::size_t> states = selectedStates();
    menu->addAction(tr("&Add a state"), this, [this] { addNewState(); });
    if (states.size() + selection().arrows.size() == 1) {
        menu->addAction(states.empty() ? tr("&Edit") : tr("R&ename"), this, [this] { openSelection(); });
    }
    if (states.size() == 1) {
        QMenu* targets = menu->addMenu(tr("Connect &to"));
        for (std::size_t to = 0; to < drawing().boxes.size(); ++to) {
            targets->addAction(asButtonText(qs(drawing().diagram.nodes[to].name)), this,
                               [this, from = states[0], to] { connectStates(from, to); });
        }
        menu->addAction(tr("&Start here"), this, [this, state = states[0]] {
            edit(tr("Choose the start"),
                 [&](Project& project) { project.model.start = project.model.states[state].name; });
        });
    }
    if (!states.empty()) {
        QMenu* roles = menu->addMenu(tr("&Role"));
        for (const Role role : allRoles) {
            roles->addAction(qs(capitalised(std::string(keyword(role)))), this, [this, states, role] {
                edit(tr("Change the role"), [&](Project& project) {
                    for (const std::size_t state : states) {
                        project.model.states.edit()[state].role = role;
                    }
                });
            });
        }
        menu->addAction(tr("&Copy"), this, [this] { copy(); });
    }
    menu->addAction(tr("&Paste"), this, [this] { paste(); });
    menu->addAction(tr("&Delete"), this, [this] { removeSelection(); })->setDisabled(selection().empty());
    menu->popup(event->globalPos());
}

} // namespace sojourn::ui
