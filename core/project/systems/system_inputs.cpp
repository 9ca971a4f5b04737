#include "core/project/systems/system_inputs.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/changes.hpp"
#include "core/project/editing.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/formulas.hpp"
#include "core/project/typed_values.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

using Kind = SystemInput::Kind;

struct Traits {
    std::string_view word;
    std::string_view label;
    ParameterKind kind;
    std::optional<TimeUnit> unit;
    /// The value that an empty cell stands for; undefined if it stands for no value.
    double usual = 0;
};

const Traits& traitsOf(Kind kind) {
    using enum ParameterKind;
    static const std::array<Traits, 14> all{{{"units", "units", Number, {}, 1},
                                             {"rate", "failures", Rate, TimeUnit::Year},
                                             {"repair", "time to repair", Duration, TimeUnit::Hour, undefined},
                                             {"repair_cost", "cost of a repair", Cost},
                                             {"running", "units that run", Number, {}, undefined},
                                             {"standby_wear", "wear on standby", Probability},
                                             {"start_failure", "failure to start", Probability},
                                             {"common_cause", "common cause", Probability},
                                             {"spares", "spares in stock", Number},
                                             {"lead_time", "lead time", Duration, TimeUnit::Day},
                                             {"spare_cost", "holding a spare", Cost, TimeUnit::Year},
                                             {"members", "members", Number, {}, 1},
                                             {"member_cost", "a member", Cost, TimeUnit::Year},
                                             {"lost_output", "Lost output", Cost, TimeUnit::Hour}}};
    return all.at(static_cast<std::size_t>(kind));
}

bool isOfCrew(Kind kind) {
    return kind == Kind::Members || kind == Kind::MemberCost;
}
bool isOfSpares(Kind kind) {
    return kind == Kind::Stock || kind == Kind::LeadTime || kind == Kind::StockCost;
}

/// Null if it is absent.
template <class AnySystem>
auto valueOf(AnySystem& system, SystemInput input) -> decltype(&system.downtimeCost) {
    if (input.kind == Kind::LostOutput) {
        return &system.downtimeCost;
    }
    if (isOfCrew(input.kind)) {
        return input.kind == Kind::Members ? &system.crews[input.row].count : &system.crews[input.row].costRate;
    }
    auto& own = system.components[input.row];
    switch (input.kind) {
    case Kind::Count: return &own.count;
    case Kind::Rate: return &own.rate;
    case Kind::Repair: return own.repair ? &*own.repair : nullptr;
    case Kind::RepairCost: return &own.repairCost;
    case Kind::Running: return own.running ? &*own.running : nullptr;
    case Kind::StandbyWear: return &own.standbyWear;
    case Kind::StartFailure: return &own.startFailure;
    case Kind::CommonCause: return &own.commonCause;
    default:
        return !own.spares                    ? nullptr
               : input.kind == Kind::Stock    ? &own.spares->stock
               : input.kind == Kind::LeadTime ? &own.spares->leadTime
                                              : &own.spares->costRate;
    }
}

const Value* valueIn(const Project& project, SystemInput input) {
    return project.system ? valueOf(*project.system, input) : nullptr;
}

/// What a shown number is multiplied by to be in the project's unit of time.
double factorOf(const Project& project, Kind kind, std::optional<TimeUnit> unit) {
    return !unit                                            ? 1
           : traitsOf(kind).kind == ParameterKind::Duration ? project.calendar.factor(*unit, project.timeUnit)
                                                            : project.calendar.factor(project.timeUnit, *unit);
}

/// A cost has no unit of its own, so its formula converts it.
std::string formulaFor(const Project& project, Kind kind, const std::string& name) {
    const double factor =
        traitsOf(kind).kind == ParameterKind::Cost ? factorOf(project, kind, shownUnit(project, kind)) : 1;
    return factor == 1  ? name
           : factor > 1 ? name + " * " + formatExact(roundToDigits(factor, 12))
                        : name + " / " + formatExact(roundToDigits(1 / factor, 12));
}

/// The parameter that the input just names, and what that is multiplied by to be in the shown unit.
std::optional<std::pair<std::size_t, double>> namedBy(const Project& project, SystemInput input) {
    const Value* value = valueIn(project, input);
    const std::vector<std::string> names = value == nullptr ? std::vector<std::string>() : namesIn(*value);
    const std::optional<std::size_t> index = names.size() == 1 ? findNamed(project.parameters, names[0]) : std::nullopt;
    if (!index || !project.parameters[*index].value.isNumber()) {
        return std::nullopt;
    }
    const double shown = factorOf(project, input.kind, shownUnit(project, input.kind));
    if (value->formula() == names[0]) {
        return std::pair(*index, unitFactor(project, project.parameters[*index]) / shown);
    }
    return value->formula() == formulaFor(project, input.kind, names[0]) ? std::optional(std::pair(*index, 1.0))
                                                                         : std::nullopt;
}

void put(Project& project, SystemInput input, const std::optional<Value>& value) {
    System& system = project.system.value();
    if (input.kind == Kind::Repair || input.kind == Kind::Running) {
        (input.kind == Kind::Repair ? system.components[input.row].repair : system.components[input.row].running) =
            value;
        return;
    }
    if (isOfSpares(input.kind) && !system.components[input.row].spares) {
        system.components[input.row].spares.emplace();
    }
    *valueOf(system, input) = value.value_or(traitsOf(input.kind).usual);
    if (isOfSpares(input.kind) && system.components[input.row].spares == Spares()) {
        system.components[input.row].spares.reset();
    }
}

Parameter newParameter(const Project& project, SystemInput input) {
    const Traits& traits = traitsOf(input.kind);
    const System& system = project.system.value();
    const std::string owner = input.kind == Kind::LostOutput ? ""
                              : isOfCrew(input.kind)         ? system.crews[input.row].name
                                                             : system.components[input.row].name;
    std::string stem = lowerAscii(owner);
    std::ranges::replace_if(
        stem, [](char c) { return !isDigit(c) && (c < 'a' || c > 'z'); }, '_');
    const std::string name = stem + "_" + std::string(traits.word);
    const std::optional<TimeUnit> unit = shownUnit(project, input.kind);
    const bool cost = traits.kind == ParameterKind::Cost;
    return {.name =
                unusedName(!stem.empty() && isLetter(stem[0]) && isValidName(name) ? name : std::string(traits.word),
                           namesOf(project.parameters), "_"),
            .label = (owner.empty() ? "" : owner + ": ") + std::string(traits.label) +
                     (cost && unit ? ", " + perUnit(*unit) : ""),
            .kind = traits.kind,
            .unit = cost || unit == project.timeUnit ? std::nullopt : unit};
}

bool isFixed(const Project& project, SystemInput input) {
    const Value* value = valueIn(project, input);
    return value != nullptr && value->isNumber() && input.kind != Kind::Count && input.kind != Kind::Running &&
           (value->number() != 0 || input.kind == Kind::Stock);
}

void forEachNeed(Works& works, const std::function<void(Value&)>& visit) {
    visit(works.atLeast);
    for (Works& part : works.of) {
        forEachNeed(part, visit);
    }
}

} // namespace

std::vector<SystemInput> inputsOf(const System& system) {
    std::vector<SystemInput> inputs;
    const auto add = [&](std::size_t rows, Kind first, Kind last) {
        for (std::size_t row = 0; row < rows; ++row) {
            for (int kind = static_cast<int>(first); kind <= static_cast<int>(last); ++kind) {
                if (const SystemInput input{static_cast<Kind>(kind), row}; valueOf(system, input) != nullptr) {
                    inputs.push_back(input);
                }
            }
        }
    };
    add(system.components.size(), Kind::Count, Kind::StockCost);
    add(system.crews.size(), Kind::Members, Kind::MemberCost);
    add(1, Kind::LostOutput, Kind::LostOutput);
    return inputs;
}

void forEachValue(System& system, const std::function<void(Value&)>& visit) {
    for (const SystemInput input : inputsOf(system)) {
        visit(*valueOf(system, input));
    }
    forEachNeed(system.works, visit);
}

std::optional<TimeUnit> shownUnit(const Project& project, SystemInput::Kind kind) {
    return traitsOf(kind).unit && isUse(project.timeUnit) ? project.timeUnit : traitsOf(kind).unit;
}

std::string inputText(const Project& project, SystemInput input) {
    const Value* value = valueIn(project, input);
    const auto named = namedBy(project, input);
    if (value == nullptr || (*value == Value(0) && traitsOf(input.kind).usual == 0 && input.kind != Kind::Stock)) {
        return "";
    }
    if (!named && !value->isNumber()) {
        return value->formula();
    }
    const double shown = named ? project.parameters[named->first].value.number() * named->second
                               : value->number() / factorOf(project, input.kind, shownUnit(project, input.kind));
    return traitsOf(input.kind).kind == ParameterKind::Probability ? formatForEditing(100 * shown) + "%"
                                                                   : formatForEditing(shown);
}

std::optional<std::size_t> parameterOf(const Project& project, SystemInput input) {
    const auto named = namedBy(project, input);
    if (!named) {
        return std::nullopt;
    }
    Project all = project;
    std::ptrdiff_t uses = 0;
    forEachValue(all, [&](const Value& value) {
        uses += std::ranges::count(namesIn(value), project.parameters[named->first].name);
    });
    return uses == 1 ? std::optional(named->first) : std::nullopt;
}

std::size_t setInputNumber(Project& project, SystemInput input, double shown) {
    const auto named = namedBy(project, input);
    if (named && parameterOf(project, input)) {
        project.parameters[named->first].value = roundToDigits(shown / named->second, 14);
        return named->first;
    }
    Parameter parameter = newParameter(project, input);
    parameter.value = shown;
    put(project, input, formulaFor(project, input.kind, parameter.name));
    project.parameters.push_back(std::move(parameter));
    return project.parameters.size() - 1;
}

void setInput(Project& project, SystemInput input, const std::string& text) {
    const Traits& traits = traitsOf(input.kind);
    const std::optional<TimeUnit> unit = shownUnit(project, input.kind);
    const Quantity::Kind kind = traits.kind == ParameterKind::Rate       ? Quantity::Kind::Rate
                                : traits.kind == ParameterKind::Duration ? Quantity::Kind::Time
                                : traits.kind == ParameterKind::Cost     ? Quantity::Kind::Money
                                                                         : Quantity::Kind::Plain;
    const Quantity quantity{kind, unit.value_or(project.timeUnit), project.calendar, project.currency, !unit};
    const std::optional<Value> value =
        trimmed(text).empty() ? std::nullopt : std::optional(typedValue(text, quantity, project));
    if (value && value->isNumber()) {
        const double number = value->number();
        const bool count = traits.kind == ParameterKind::Number;
        const bool share = traits.kind == ParameterKind::Probability;
        if (number < 0 || (count && number != std::floor(number)) || (share && number > 1) ||
            (kind == Quantity::Kind::Time && number == 0)) {
            throw Error({}, "It cannot be " + inQuotes(text) + ".",
                        count   ? "Give a whole number."
                        : share ? "Give a share, such as 10%."
                                : "Give a number above 0, or leave it empty.");
        }
        // The numbers of units are the plant's design, and would crowd the sliders.
        if (parameterOf(project, input) || (input.kind != Kind::Count && input.kind != Kind::Running)) {
            setInputNumber(project, input, number);
            if (const SystemInput stock{Kind::Stock, input.row}; isOfSpares(input.kind) && isFixed(project, stock)) {
                setInputNumber(project, stock, valueIn(project, stock)->number());
            }
            return;
        }
    }
    if (value && !value->isNumber()) { // A slip must not cost the parameter that is there.
        const std::vector<std::string> names = namesIn(*value);
        if (std::ranges::none_of(
                names, [&](const std::string& name) { return findNamed(project.parameters, name).has_value(); })) {
            throw notAQuantity(text, quantity);
        }
        Formulas(project).add(value->formula(), {});
    }
    const std::optional<std::size_t> old = parameterOf(project, input);
    put(project, input, value);
    if (old && (!value || std::ranges::count(namesIn(*value), project.parameters[*old].name) == 0)) {
        removeParameters(project, {*old});
    }
}

void setInputIn(const std::string& scenario, Project& project, SystemInput input, const std::string& text) {
    if (scenario.empty()) {
        setInput(project, input, text);
        return;
    }
    if (const Value* now = valueIn(project, input); now != nullptr && now->isNumber()) {
        setInputNumber(
            project, input,
            roundToDigits(now->number() / factorOf(project, input.kind, shownUnit(project, input.kind)), 14));
    }
    const Project before = withScenario(project, scenario);
    Project after = before;
    setInput(after, input, text);
    if (after.system != before.system) {
        throw Error({}, "That would change the plant in every scenario.",
                    "Choose the scenario Present first, or type a number where there is one.");
    }
    mergeChanges(project.scenarios[findNamed(project.scenarios, scenario).value()].changes,
                 changesBetween(before, after));
}

bool hasFixedInputs(const Project& project) {
    return project.system && std::ranges::any_of(inputsOf(*project.system), [&](SystemInput input) {
               return isFixed(project, input) && traitsOf(input.kind).kind != ParameterKind::Number;
           });
}

void freeInputs(Project& project) {
    for (const SystemInput input : inputsOf(project.system.value())) {
        if (isFixed(project, input)) {
            setInputNumber(project, input,
                           roundToDigits(valueIn(project, input)->number() /
                                             factorOf(project, input.kind, shownUnit(project, input.kind)),
                                         14));
        }
    }
}

std::optional<TimeUnit> paidFor(const Project& project, const std::string& parameter) {
    for (const SystemInput input : project.system ? inputsOf(*project.system) : std::vector<SystemInput>()) {
        const Value& value = *valueIn(project, input);
        if (traitsOf(input.kind).kind == ParameterKind::Cost && traitsOf(input.kind).unit) {
            if (value == Value(parameter)) {
                return project.timeUnit;
            }
            if (value == Value(formulaFor(project, input.kind, parameter))) {
                return shownUnit(project, input.kind);
            }
        }
    }
    return std::nullopt;
}

} // namespace sojourn
