#include "core/project/typed_values.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/formulas.hpp"

#include <fmt/core.h>

#include "core/project/systems/system_inputs.hpp"
#include <algorithm>
#include <set>

namespace sojourn {
namespace {

using Kind = Quantity::Kind;

/// The power of time in a name's unit: 1 for a duration, -1 for a rate.
int timePower(const Project& project, std::string_view name) {
    const auto index = findNamed(project.parameters, name);
    const ParameterKind kind = index ? project.parameters[*index].kind : ParameterKind::Number;
    return kind == ParameterKind::Duration ? 1 : kind == ParameterKind::Rate ? -1 : 0;
}

/// Whether the formula has a term with the name in it, whose other factors have time to this power.
bool hasTerm(const Project& project, const Value& value, const std::string& name, int wanted) {
    if (value.isNumber() || value.formula().find(name) == std::string::npos) {
        return false;
    }
    const std::string formula = value.formula() + "+";
    int depth = 0;
    int power = 0;
    bool divides = false;
    bool named = false;
    bool plain = true;
    for (const Token& token : tokenise(formula)) {
        depth += (token.text == "(" ? 1 : 0) - (token.text == ")" ? 1 : 0);
        if (token.kind == Token::Kind::Name) {
            const int own = timePower(project, token.text);
            named = named || token.text == name;
            plain = plain && (own == 0 || depth == 0);
            power += divides ? -own : own;
        } else if (depth == 0 && (token.text == "+" || token.text == "-")) {
            if (named && plain && power == wanted) {
                return true;
            }
            power = 0;
            named = divides = false;
            plain = true;
        } else if (depth == 0 && (token.text == "*" || token.text == "/")) {
            divides = token.text == "/";
        }
    }
    return false;
}

/// A cost has no unit of time of its own, so only its use tells lost output from the price of a job.
bool isPaidByTime(const Project& project, const std::string& name) {
    const Model& model = project.model;
    return std::any_of(model.states.begin(), model.states.end(),
                       [&](const State& state) {
                           return hasTerm(project, state.costRate, name, 0) || hasTerm(project, state.cost, name, 1);
                       }) ||
           std::any_of(model.actions.begin(), model.actions.end(),
                       [&](const Action& action) { return hasTerm(project, action.cost, name, 1); });
}

double stepOf(const Project& project) {
    if (project.model.step.isNumber()) {
        return project.model.step.number();
    }
    try {
        Formulas formulas(project);
        return formulas[formulas.add(project.model.step.formula(), {})];
    } catch (const Error&) {
        return undefined; // The model's own problems are reported where it is solved.
    }
}

} // namespace

Quantity quantityOf(const Project& project, Kind kind) {
    return {kind, project.timeUnit, project.calendar, project.currency};
}

Quantity lumpSumOf(const Project& project) {
    Quantity quantity = quantityOf(project, Kind::Money);
    quantity.lumpSum = true;
    return quantity;
}

Quantity quantityOf(const Project& project, const Parameter& parameter) {
    const TimeUnit unit = parameter.unit.value_or(project.timeUnit);
    switch (parameter.kind) {
    case ParameterKind::Rate: return {Kind::Rate, unit, project.calendar};
    case ParameterKind::Duration: return {Kind::Time, unit, project.calendar};
    case ParameterKind::Cost:
        if (const std::optional<TimeUnit> each = paidFor(project, parameter.name)) {
            return {Kind::Money, *each, project.calendar, project.currency};
        }
        return isPaidByTime(project, parameter.name) ? quantityOf(project, Kind::Money) : lumpSumOf(project);
    default: return {};
    }
}

Quantity elapsedTimeOf(const Project& project) {
    Quantity quantity = quantityOf(project, Kind::Time);
    quantity.step = project.model.time == TimeKind::Discrete ? stepOf(project) : 1;
    return quantity;
}

Value converted(const Value& typed, const Quantity& quantity, const Project& project) {
    if (typed.isNumber()) {
        return typed;
    }
    const std::string& text = typed.formula();
    std::vector<Token> tokens = tokenise(text);
    std::erase_if(tokens, [](const Token& token) { return token.kind == Token::Kind::Space; });
    const std::vector<std::string> names = namesIn(typed);
    const auto own = std::count_if(names.begin(), names.end(), [&](const std::string& name) {
        return findNamed(project.parameters, name).has_value();
    });
    // No formula has a name straight after a number.
    const bool hasUnit =
        tokens.size() > 1 && tokens[0].kind == Token::Kind::Number && tokens[1].kind == Token::Kind::Name;
    if (own == std::ssize(names) && !hasUnit && own > 0) {
        return typed;
    }
    if (own == 1 && hasUnit && tokens.size() == 2) {
        throw Error(
            {}, fmt::format("In {}, {} is the name of a parameter.", inQuotes(text), inQuotes(names[0])),
            fmt::format("Write {} * {} to multiply, or spell a unit in another way.", tokens[0].text, names[0]));
    }
    const auto isSymbol = [](const Token& token) { return token.kind == Token::Kind::Symbol && token.text != ","; };
    if (const auto number = parseQuantity(text, quantity)) {
        return *number;
    }
    if (hasUnit && own < std::ssize(names) && std::none_of(tokens.begin(), tokens.end(), isSymbol)) {
        throw notAQuantity(text, quantity);
    }
    return typed;
}

Value typedValue(std::string_view text, const Quantity& quantity, const Project& project) {
    text = trimmed(text);
    // A share is a number to Value, but does not suit every quantity.
    return converted(text.ends_with('%') ? Value(std::string(text)) : Value::typed(text), quantity, project);
}

std::optional<Duration> converted(std::optional<Duration> typed, const Project& project) {
    if (typed) {
        const bool isTime = typed->distribution != Distribution::Lognormal;
        typed->first = converted(typed->first, isTime ? quantityOf(project, Kind::Time) : Quantity(), project);
    }
    return typed;
}

void convertAmount(Transition& typed, const Project& project) {
    const bool isRate = typed.kind == Transition::Kind::Rate && !typed.exponent;
    typed.amount = converted(typed.amount, isRate ? quantityOf(project, Kind::Rate) : Quantity(), project);
}

void convertNewAmounts(Project& edited, const Project& before) {
    std::set<std::string> old;
    for (const Transition& transition : before.model.transitions) {
        if (!transition.amount.isNumber()) {
            old.insert(transition.amount.formula());
        }
    }
    for (Transition& transition : edited.model.transitions.edit()) {
        if (!transition.amount.isNumber() && !old.contains(transition.amount.formula())) {
            convertAmount(transition, edited);
        }
    }
}

} // namespace sojourn
