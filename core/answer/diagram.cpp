#include "core/answer/diagram.hpp"

#include "core/answer/wording.hpp"
#include "core/project/formulas.hpp"
#include "core/project/notation.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn {
namespace {

class Amounts {
public:
    explicit Amounts(const Project& project) : project_(project), transitions_(project.model.transitions) {
        try {
            formulas_.emplace(project);
        } catch (const Error&) {
            formulas_.reset(); // The list of problems tells of this.
        }
    }

    std::string label(const Transition& transition) {
        const double value = transition.amount.isRest() ? rest(transition) : of(transition.amount);
        if (std::isnan(value) || (transition.exponent && std::isnan(of(*transition.exponent)))) {
            return writeAmount(transition);
        }
        if (transition.exponent) {
            return fmt::format("a {}, b {}", formatNumber(value, 3), formatNumber(of(*transition.exponent), 3));
        }
        if (const auto named = findNamed(project_.parameters, transition.amount.text());
            named && transition.kind == Transition::Kind::Rate &&
            project_.parameters[*named].unit.value_or(project_.timeUnit) != project_.timeUnit &&
            project_.parameters[*named].value.isNumber()) {
            return valueNamed(project_, transition.amount.text());
        }
        return transition.kind == Transition::Kind::Rate ? formatNumber(value, 3) : formatNumber(100 * value, 3) + "%";
    }

private:
    double of(const Value& value) {
        try {
            return value.isNumber() ? value.number()
                   : formulas_      ? (*formulas_)[formulas_->add(value.formula(), {})]
                                    : undefined;
        } catch (const Error&) {
            return undefined;
        }
    }

    double rest(const Transition& own) {
        double left = 1;
        for (const Transition& other : transitions_) {
            if (&other != &own && other.from == own.from &&
                (other.action.empty() || other.action == own.action || own.action.empty())) {
                left -= other.amount.isRest() || (own.action.empty() && !other.action.empty()) ? undefined
                                                                                               : of(other.amount);
            }
        }
        return std::abs(left) < 1e-12 ? 0 : left;
    }

    const Project& project_;
    const SharedList<Transition>& transitions_;
    std::optional<Formulas> formulas_;
};

} // namespace

bool fitsDiagram(const Project& project) {
    return !project.system && project.model.states.size() <= 80 && project.model.transitions.size() <= 400;
}

Diagram diagramOf(const Project& project) {
    const Model& model = project.model;
    Diagram diagram;
    const std::size_t start = findNamed(model.states, model.start).value_or(0);
    for (const State& state : model.states) {
        diagram.nodes.push_back({state.name, state.role, state.position, diagram.nodes.size() == start});
    }
    Amounts amounts(project);
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> arrowBetween;
    bool rates = false;
    bool chances = false;
    bool timers = false;
    bool ages = false;
    for (std::size_t index = 0; index < model.transitions.size(); ++index) {
        const Transition& transition = model.transitions[index];
        const auto from = findNamed(model.states, transition.from);
        const auto to = findNamed(model.states, transition.to);
        if (!from || !to) {
            continue;
        }
        const auto [found, isNew] = arrowBetween.try_emplace({*from, *to}, diagram.arrows.size());
        if (isNew) {
            diagram.arrows.push_back({static_cast<int>(*from), static_cast<int>(*to)});
        }
        Diagram::Arrow& arrow = diagram.arrows[found->second];
        arrow.label += (isNew ? "" : "\n") + (transition.action.empty() ? "" : transition.action + ": ") +
                       amounts.label(transition);
        arrow.timer = arrow.timer || !transition.timer.empty();
        arrow.transitions.push_back(index);
        (transition.kind == Transition::Kind::Rate ? rates : chances) = true;
        timers = timers || arrow.timer;
        ages = ages || transition.exponent;
    }
    diagram.caption = (rates ? fmt::format("Numbers are rates {}. ", perUnit(project.timeUnit)) : "") +
                      (!chances                           ? ""
                       : model.time == TimeKind::Discrete ? "Percentages on arrows are chances in one step. "
                                                          : "Percentages on arrows are chances on leaving. ") +
                      (ages ? "With a and b, the rate at age t is a·b·t^(b−1). " : "") +
                      (timers ? "Dashed arrows are scheduled. " : "") +
                      (model.states.empty() ? "" : "The double outline marks the start.");
    return diagram;
}

} // namespace sojourn
