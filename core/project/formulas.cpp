#include "core/project/formulas.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/formula_text.hpp"

#include <fmt/core.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace sojourn {
namespace {

bool withinKind(ParameterKind kind, double value) {
    switch (kind) {
    case ParameterKind::Rate: return value >= 0 && value < infinity;
    case ParameterKind::Duration: return value > 0 && value < infinity;
    case ParameterKind::Probability: return value >= 0 && value <= 1;
    default: return std::isfinite(value);
    }
}

Problem outsideKind(const Parameter& parameter, int index, double value) {
    const Place place = Place::parameter(parameter.name, index);
    const std::string shown = formatNumber(value, 10);
    if (!std::isfinite(value)) {
        return {place, "The value is not a finite number.",
                "Look for a division by 0, or a root or logarithm of a negative number."};
    }
    if (parameter.kind == ParameterKind::Rate) {
        return {place, fmt::format("A rate cannot be negative, and this is {}.", shown), "Enter 0 or more."};
    }
    if (parameter.kind == ParameterKind::Duration) {
        return {place, fmt::format("A duration must be above 0, and this is {}.", shown), "Enter a positive time."};
    }
    return {place, fmt::format("A probability lies between 0 and 1, and this is {}.", shown),
            value > 1 && value <= 100
                ? fmt::format("For {0} per cent, write {0}% or {1}.", shown, formatNumber(value / 100, 10))
                : "Enter a value from 0 to 1."};
}

void checkDeclaration(const Parameter& parameter, const Place& place, std::vector<Problem>& problems) {
    if (!isValidName(parameter.name)) {
        problems.push_back({place, "Formulas cannot use this name.",
                            "Use letters, digits and _, starting with a letter, and not the word \"rest\"."});
    }
    if (parameter.unit && parameter.kind != ParameterKind::Rate && parameter.kind != ParameterKind::Duration) {
        problems.push_back(
            {place, "Only a rate or a duration can have a unit.", "Remove the unit or change the kind."});
    }
    for (const auto& [range, name] : {std::pair{parameter.range, "range"}, {parameter.interval, "interval"}}) {
        if (range && range->low > range->high) {
            problems.push_back({place,
                                fmt::format("The {} runs from {} down to {}.", name, formatNumber(range->low),
                                            formatNumber(range->high)),
                                "Give the low end first."});
        }
    }
}

} // namespace

/// muParser, given only names of the form p12 and text that checkVocabulary has passed.
class Formulas::Parser {
public:
    Parser() {
        parser_ = created();
        parser_->ClearFun();
        parser_->ClearConst();
        parser_->DefineFun("exp", static_cast<double (*)(double)>([](double x) { return std::exp(x); }));
        parser_->DefineFun("log", static_cast<double (*)(double)>([](double x) { return std::log(x); }));
        parser_->DefineFun("sqrt", static_cast<double (*)(double)>([](double x) { return std::sqrt(x); }));
        parser_->DefineFun("min", &extreme<std::less<>>);
        parser_->DefineFun("max", &extreme<std::greater<>>);
        // Its optimiser multiplies out (1 - p) * r, which loses the digits of a small result.
        parser_->EnableOptimizer(false);
    }

    void read(const std::string& expression, const std::vector<int>& uses, std::vector<double>& variables) {
        parser_->ClearVar();
        for (const int parameter : uses) {
            parser_->DefineVar(fmt::format("p{}", parameter), &variables[static_cast<std::size_t>(parameter)]);
        }
        parser_->SetExpr(expression);
    }

    [[nodiscard]] double evaluate() const { return parser_->Eval(); }

private:
    static std::unique_ptr<mu::Parser> created() {
        static std::mutex sharedLocale; // The constructor touches the library's static state.
        const std::scoped_lock lock(sharedLocale);
        auto parser = std::make_unique<mu::Parser>();
        // So does reading the first number, which fills a cache in the locale that all parsers share.
        parser->SetExpr("1.5");
        parser->Eval();
        return parser;
    }

    template <class Before>
    static double extreme(const double* values, int count) {
        if (count < 1 || std::any_of(values, values + count, [](double x) { return std::isnan(x); })) {
            return undefined;
        }
        return *std::min_element(values, values + count, Before());
    }

    std::unique_ptr<mu::Parser> parser_;
};

struct Formulas::Slot {
    /// Empty for a plain number.
    std::string expression;
    std::vector<int> uses;
    /// Made when the formula is first evaluated again; most never are.
    std::unique_ptr<Parser> parser;
    double factor = 1;
    double written = 0;
    bool valid = true;
    std::vector<int> dependents;
};

Formulas::Formulas(const Project& project)
    : parameters_(project.parameters), slots_(parameters_.size()), values_(parameters_.size()),
      variables_(parameters_.size()) {
    std::vector<Problem> found;
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
        const Place place = Place::parameter(parameters_[i].name, static_cast<int>(i));
        checkDeclaration(parameters_[i], place, found);
        if (!slotOfText_.emplace(parameters_[i].name, static_cast<int>(i)).second) {
            found.push_back({place, "Two parameters have this name.", "Rename or remove one of them."});
        }
    }
    evaluateParameters(project, found);
    for (Problem& problem : problems()) {
        found.push_back(std::move(problem));
    }
    if (!found.empty()) {
        throw Error(std::move(found));
    }
}

Formulas::~Formulas() = default;

void Formulas::parse(Slot& slot, const std::string& formula, const Place& place) {
    checkVocabulary(formula, place);
    for (const Token& token : tokenise(formula)) {
        if (token.kind == Token::Kind::Name) {
            const auto found = slotOfText_.find(token.text);
            if (found == slotOfText_.end()) {
                throw Error(place, fmt::format("There is no parameter named {}.", inQuotes(token.text)),
                            didYouMean(token.text, namesOf(parameters_)));
            }
            slot.uses.push_back(found->second);
            slot.expression += fmt::format(" p{}", found->second);
        } else if (token.kind != Token::Kind::Space) {
            slot.expression.append(token.kind == Token::Kind::Symbol ? "" : " ").append(token.text);
        }
    }
    if (!commonParser_) {
        commonParser_ = std::make_unique<Parser>();
    }
    try {
        slot.written = evaluate(slot);
    } catch (const mu::ParserError&) {
        throw Error(place, fmt::format("The formula {} cannot be read.", inQuotes(formula)),
                    "Put one of + - * / ^ between every two values, and give exp, sqrt and log one value each.");
    }
}

void Formulas::evaluateParameters(const Project& project, std::vector<Problem>& problems) {
    const std::size_t count = parameters_.size();
    std::vector<std::size_t> waitingFor(count);
    std::vector<std::vector<int>> usedBy(count);
    std::vector<bool> unreadable(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Parameter& parameter = parameters_[i];
        slots_[i].factor = unitFactor(project, parameter);
        try {
            if (!parameter.value.isNumber()) {
                parse(slots_[i], parameter.value.formula(), Place::parameter(parameter.name, static_cast<int>(i)));
            }
        } catch (const Error& error) {
            problems.push_back(error.problems().front());
            slots_[i].uses.clear();
            unreadable[i] = true;
        }
        for (const int used : slots_[i].uses) {
            usedBy[used].push_back(static_cast<int>(i));
        }
        if ((waitingFor[i] = slots_[i].uses.size()) == 0) {
            order_.push_back(static_cast<int>(i));
        }
    }
    for (std::size_t done = 0; done < order_.size(); ++done) {
        const int index = order_[done];
        const Slot& slot = slots_[index];
        if (!unreadable[index] && !slot.expression.empty()) {
            store(index, evaluate(slot));
        } else if (!unreadable[index]) {
            store(index, parameters_[index].value.number());
        }
        for (const int user : usedBy[index]) {
            unreadable[user] = unreadable[user] || unreadable[index];
            if (--waitingFor[user] == 0) {
                order_.push_back(user);
            }
        }
    }
    if (order_.size() == count) {
        return;
    }
    // Every parameter still waiting uses another that is, so following those leads into a cycle.
    const auto waiting = [&](int index) { return waitingFor[index] > 0; };
    const auto next = [&](int index) {
        return *std::find_if(slots_[index].uses.begin(), slots_[index].uses.end(), waiting);
    };
    int first = 0;
    while (!waiting(first)) {
        ++first;
    }
    for (std::vector<bool> seen(count); !seen[first]; first = next(first)) {
        seen[first] = true;
    }
    std::vector<std::string> cycle{parameters_[first].name};
    for (int index = next(first); index != first; index = next(index)) {
        cycle.push_back(parameters_[index].name);
    }
    problems.push_back(
        {Place::parameter(cycle[0], first),
         fmt::format("The formulas refer to each other in a cycle: {} → {}.", joined(cycle, " → "), cycle[0]),
         "Give one of them a number."});
}

int Formulas::add(const std::string& formula, const Place& place) {
    if (const auto found = slotOfText_.find(formula); found != slotOfText_.end()) {
        return found->second;
    }
    Slot slot;
    parse(slot, formula, place);
    const int index = static_cast<int>(slots_.size());
    values_.push_back(slot.written);
    slots_.push_back(std::move(slot));
    order_.push_back(index);
    slotOfText_.emplace(formula, index);
    return index;
}

double Formulas::written(std::size_t parameter) const {
    return slots_[parameter].written;
}

double Formulas::evaluate(const Slot& slot) {
    if (slot.parser) {
        return slot.parser->evaluate();
    }
    commonParser_->read(slot.expression, slot.uses, variables_);
    return commonParser_->evaluate();
}

void Formulas::store(int slot, double written) {
    Slot& stored = slots_[slot];
    stored.written = written;
    values_[slot] = written * stored.factor;
    if (static_cast<std::size_t>(slot) < parameters_.size()) {
        variables_[slot] = values_[slot];
        const bool valid = withinKind(parameters_[slot].kind, values_[slot]);
        invalidCount_ += static_cast<int>(stored.valid) - static_cast<int>(valid);
        stored.valid = valid;
    }
}

const std::vector<int>& Formulas::dependents(std::size_t parameter) {
    std::vector<int>& found = slots_[parameter].dependents;
    if (found.empty()) {
        std::vector<bool> affected(slots_.size());
        for (const int index : order_) {
            const std::vector<int>& uses = slots_[index].uses;
            if (index == static_cast<int>(parameter) ||
                std::any_of(uses.begin(), uses.end(), [&](int used) { return affected[used]; })) {
                affected[index] = true;
                found.push_back(index);
            }
        }
    }
    return found;
}

const std::vector<int>& Formulas::set(std::size_t parameter, double written) {
    slots_[parameter].expression.clear();
    store(static_cast<int>(parameter), written);
    const std::vector<int>& changed = dependents(parameter);
    for (const int index : changed) {
        Slot& slot = slots_[index];
        if (slot.expression.empty()) {
            continue;
        }
        // A parser saves reading the formula again, and takes about 10 kB.
        constexpr int mostParsers = 2000;
        if (!slot.parser && ownParsers_ < mostParsers) {
            ++ownParsers_;
            slot.parser = std::make_unique<Parser>();
            slot.parser->read(slot.expression, slot.uses, variables_);
        }
        store(index, evaluate(slot));
    }
    return changed;
}

std::vector<Problem> Formulas::problems() const {
    std::vector<Problem> found;
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
        if (!slots_[i].valid) {
            found.push_back(outsideKind(parameters_[i], static_cast<int>(i), slots_[i].written));
        }
    }
    return found;
}

std::vector<double> writtenValues(const Project& project) {
    const Formulas formulas(project);
    std::vector<double> values(project.parameters.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = formulas.written(i);
    }
    return values;
}

} // namespace sojourn
