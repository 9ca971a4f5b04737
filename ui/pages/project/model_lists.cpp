#include "ui/pages/project/model_lists.hpp"

#include "core/answer/table.hpp"
#include "core/project/editing.hpp"
#include "core/project/matrix_editing.hpp"
#include "core/project/notation.hpp"
#include "core/project/traits.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"

#include <functional>

namespace sojourn::ui {
namespace {

struct Lists {
    Q_DECLARE_TR_FUNCTIONS(Lists)
};

using Column = ListDescription::Column;
using Row = std::size_t;
using Text = const std::string&;
using Choices = std::function<std::vector<std::string>(const Project&, Row)>;

template <class Item, class AnyProject>
auto& itemAt(AnyProject& project, Row row) {
    const auto at = [row](auto& list) -> auto& {
        if constexpr (std::is_const_v<AnyProject>) {
            return list[row];
        } else {
            return list.edit()[row];
        }
    };
    if constexpr (std::is_same_v<Item, State>) {
        return at(project.model.states);
    } else if constexpr (std::is_same_v<Item, Transition>) {
        return at(project.model.transitions);
    } else if constexpr (std::is_same_v<Item, Action>) {
        return at(project.model.actions);
    } else {
        return project.parameters[row];
    }
}

/// A column for one member, given how it is written and read.
template <class Item, class Member, class Write, class Parse>
Column column(const QString& title, Member Item::*member, Write write, Parse parse, const QString& help,
              Choices choices = {}) {
    return {title,
            [=](const Project& project, Row row) { return std::string(write(itemAt<Item>(project, row).*member)); },
            [=](Project& project, Row row, Text text) { itemAt<Item>(project, row).*member = parse(text); },
            std::move(choices), help};
}

template <class Item>
Column textColumn(const QString& title, std::string Item::*member, const QString& help, Choices choices = {}) {
    return column(title, member, std::identity(), std::identity(), help, std::move(choices));
}

template <class Item>
Column nameColumn(const QString& title, void (*rename)(Project&, Row, Text), const QString& help) {
    return {title, [](const Project& project, Row row) { return itemAt<Item>(project, row).name; }, rename, {}, help};
}

template <class Enum>
std::vector<std::string> wordsOf(const Project& /*project*/, Row /*row*/) {
    return {Keywords<Enum>::words.begin(), Keywords<Enum>::words.end()};
}

template <class Item, class Enum>
Column wordColumn(const QString& title, Enum Item::*member, const char* subject, const QString& help) {
    return column(
        title, member, keyword<Enum>,
        [subject](Text text) { return text.empty() ? Enum() : parseKeyword<Enum>(text, subject); }, help,
        wordsOf<Enum>);
}

std::vector<std::string> stateNames(const Project& project, Row /*row*/) {
    return namesOf(project.model.states);
}

QString inUnit(const QString& title, std::string_view unit) {
    return qs(withUnit(utf8(title), unit));
}

Column showingValues(Column column) {
    column.showsValues = true;
    return column;
}

/// A column for a number or formula, which may be typed with a unit that suits its quantity.
template <class Item, class Write>
Column valueColumn(const QString& title, Value Item::*member, Write write, Quantity (*quantity)(const Project&, Row),
                   const QString& help) {
    Column made = column(title, member, write, parseCost, help);
    made.set = [=](Project& project, Row row, Text text) {
        itemAt<Item>(project, row).*member =
            text.empty() ? Value(0) : typedValue(text, quantity(project, row), project);
    };
    return made;
}

Quantity lumpSum(const Project& project, Row /*row*/) {
    return lumpSumOf(project);
}

Quantity moneyByTime(const Project& project, Row /*row*/) {
    return quantityOf(project, Quantity::Kind::Money);
}

Quantity ofParameter(const Project& project, Row row) {
    return quantityOf(project, project.parameters[row]);
}

Column rangeColumn(const QString& title, std::optional<Range> Parameter::*member, const QString& help) {
    return {title,
            [=](const Project& project, Row row) { return writeRange(project.parameters[row].*member); },
            [=](Project& project, Row row, Text text) {
                project.parameters[row].*member = parseRangeOf(text, ofParameter(project, row));
            },
            {},
            help};
}

Column rewardsColumn() {
    Column made = column(Lists::tr("Rewards"), &State::rewards, writeRewards, parseRewards,
                         Lists::tr("Such as speed = 21; output = 1. Each is averaged over time."));
    made.set = [read = made.set](Project& project, Row row, Text text) {
        read(project, row, text);
        for (NamedValue& reward : itemAt<State>(project, row).rewards) {
            reward.value = converted(reward.value, {}, project);
        }
    };
    return made;
}

std::string firstState(const Project& project) {
    return project.model.states.empty() ? "" : project.model.states[0].name;
}

} // namespace

ListDescription statesList(const Project& project) {
    const bool discrete = project.model.time == TimeKind::Discrete;
    return {
        .name = Lists::tr("states"),
        .count = [](const Project& each) { return each.model.states.size(); },
        .columns = {nameColumn<State>(Lists::tr("State"), renameState, {}),
                    wordColumn(Lists::tr("Role"), &State::role, "role",
                               Lists::tr("Only operating counts as available. Entering failed is a failure.")),
                    textColumn(Lists::tr("Condition"), &State::condition,
                               Lists::tr("Groups states for predictions. Empty means the state's own name."),
                               [](const Project& each, Row) { return conditionNames(each); }),
                    showingValues(
                        {inUnit(Lists::tr("Duration"), plural(project.timeUnit)),
                         [](const Project& each, Row row) { return writeDuration(each.model.states[row].duration); },
                         [](Project& each, Row row, Text text) {
                             setDuration(each, row, converted(parseDuration(text), each));
                         },
                         {},
                         Lists::tr("A mean, or fixed(value), weibull(scale; shape), gamma(scale; shape) or "
                                   "lognormal(mu; sigma). A state with a "
                                   "duration is left by probabilities; one without, by rates.")}),
                    showingValues(valueColumn(discrete ? Lists::tr("Cost a step") : Lists::tr("Cost on entry"),
                                              &State::cost, writeCost, lumpSum, qs(project.currency))),
                    showingValues(valueColumn(Lists::tr("Cost %1").arg(qs(perUnit(project.timeUnit))), &State::costRate,
                                              writeCost, moneyByTime,
                                              Lists::tr("Paid for the time spent in the state, such as lost output."))),
                    rewardsColumn()},
        .append = [](Project& each) { addState(each); },
        .remove = removeStates,
        .kind = Place::Kind::State};
}

ListDescription transitionsList(const Project& project) {
    const auto actionsOfState = [](const Project& each, Row row) {
        std::vector<std::string> names{""};
        for (const Action& action : each.model.actions) {
            if (row < each.model.transitions.size() && action.state == each.model.transitions[row].from) {
                names.push_back(action.name);
            }
        }
        return names;
    };
    const auto setFrom = [](Project& each, Row row, Text text) {
        Transition& transition = each.model.transitions.edit()[row];
        transition.from = text;
        transition.kind = transition.exponent ? transition.kind : kindLeaving(each, text);
    };
    const auto setAmount = [](Project& each, Row row, Text text) {
        Transition& transition = each.model.transitions.edit()[row];
        transition.kind = kindLeaving(each, transition.from);
        parseAmount(text, transition);
        convertAmount(transition, each);
    };
    const auto unit = [](const Project& each, Row row) {
        const Transition& transition = each.model.transitions[row];
        const auto named = findNamed(each.parameters, transition.amount.text());
        const bool ownUnit = named && each.parameters[*named].unit.value_or(each.timeUnit) != each.timeUnit;
        return transition.kind != Transition::Kind::Rate ? "probability" : ownUnit ? "" : perUnit(each.timeUnit);
    };
    return {
        .name = Lists::tr("transitions"),
        .count = [](const Project& each) { return each.model.transitions.size(); },
        .columns =
            {{Lists::tr("From"), [](const Project& each, Row row) { return each.model.transitions[row].from; }, setFrom,
              stateNames},
             textColumn(Lists::tr("To"), &Transition::to, {}, stateNames),
             showingValues({project.model.time == TimeKind::Discrete ? Lists::tr("Probability")
                                                                     : Lists::tr("Rate or probability"),
                            [](const Project& each, Row row) { return writeAmount(each.model.transitions[row]); },
                            setAmount,
                            {},
                            Lists::tr("A number or a formula. A probability may be rest. A rate that changes with age "
                                      "is power(a; b).")}),
             {Lists::tr("Unit"), unit},
             textColumn(Lists::tr("Timer"), &Transition::timer,
                        Lists::tr("Name a timer for a scheduled event, such as an inspection. States that share it "
                                  "share its calendar.")),
             textColumn(Lists::tr("Action"), &Transition::action,
                        Lists::tr("Empty means under every action of the state."), actionsOfState)},
        .append = [](Project& each) { addTransition(each, firstState(each), firstState(each)); },
        .remove = [](Project& each, const std::vector<Row>& rows) { removeAt(each.model.transitions.edit(), rows); },
        .kind = Place::Kind::Transition};
}

ListDescription actionsList(const Project& project) {
    return {
        .name = Lists::tr("actions"),
        .count = [](const Project& each) { return each.model.actions.size(); },
        .columns = {textColumn(Lists::tr("State"), &Action::state, {}, stateNames),
                    nameColumn<Action>(
                        Lists::tr("Action"), renameAction,
                        Lists::tr("A choice in the state. Give it its own transitions under Transitions or Matrix.")),
                    showingValues(valueColumn(inUnit(Lists::tr("Cost"), project.currency), &Action::cost, writeCost,
                                              lumpSum, Lists::tr("Added to the state's own cost.")))},
        .append = [](Project& each) { addAction(each, firstState(each)); },
        .remove = removeActions,
        .kind = Place::Kind::Action};
}

ListDescription parametersList() {
    const auto writeUnit = [](const std::optional<TimeUnit>& unit) { return unit ? keyword(*unit) : ""; };
    const auto parseUnit = [](Text text) { return text.empty() ? std::nullopt : std::optional(parseTimeUnit(text)); };
    return {.name = Lists::tr("parameters"),
            .count = [](const Project& each) { return each.parameters.size(); },
            .columns = {nameColumn<Parameter>(Lists::tr("Name"), renameParameter,
                                              Lists::tr("What formulas call it. Renaming it updates them.")),
                        textColumn(Lists::tr("Label"), &Parameter::label,
                                   Lists::tr("What the window and the report call it.")),
                        wordColumn(Lists::tr("Kind"), &Parameter::kind, "kind",
                                   Lists::tr("Chooses its tab among the inputs, and the values that it may have.")),
                        valueColumn(Lists::tr("Value"), &Parameter::value, std::mem_fn(&Value::text), ofParameter,
                                    Lists::tr("A number or a formula.")),
                        column(Lists::tr("Own unit of time"), &Parameter::unit, writeUnit, parseUnit,
                               Lists::tr("For a rate or a duration that is not in the project's unit of time."),
                               wordsOf<TimeUnit>),
                        rangeColumn(Lists::tr("Range"), &Parameter::range,
                                    Lists::tr("Such as 0 to 20: for its slider, sweeps and searches.")),
                        rangeColumn(Lists::tr("95 % interval"), &Parameter::interval,
                                    Lists::tr("Such as 0.5 to 1.1, if the value is uncertain.")),
                        textColumn(Lists::tr("Source"), &Parameter::source,
                                   Lists::tr("Where the value comes from, for the report."))},
            .append = [](Project& each) { addParameter(each); },
            .remove = removeParameters,
            .kind = Place::Kind::Parameter};
}

ListDescription matrixList(const Project& project, const std::string& action) {
    ListDescription list{.name = Lists::tr("matrix"),
                         .count = [](const Project& each) { return each.model.states.size(); },
                         .columns = {nameColumn<State>(Lists::tr("From ↓   To →"), renameState, {})},
                         .kind = Place::Kind::State};
    for (std::size_t to = 0; to < project.model.states.size(); ++to) {
        list.columns.push_back(showingValues({qs(project.model.states[to].name),
                                              [=](const Project& each, Row from) {
                                                  return to < each.model.states.size()
                                                             ? matrixCell(each, from, to, action)
                                                             : "";
                                              },
                                              [=](Project& each, Row from, Text text) {
                                                  const Project before = each;
                                                  setMatrixCell(each, from, to, action, text);
                                                  convertNewAmounts(each, before);
                                              }}));
    }
    return list;
}

} // namespace sojourn::ui
