#include "core/project/settings/applied_advice.hpp"

#include "core/project/changes.hpp"
#include "core/project/file/fields.hpp"
#include "core/project/file/section_list.hpp"
#include <algorithm>

namespace sojourn {

void readSection(Fields& fields, AppliedAdvice& applied) {
    applied.advice = fields.changes();
    fields.object("replaced", [&](Fields& replaced) { applied.replaced = replaced.changes(); });
}

void writeSection(JsonWriter& json, const AppliedAdvice& applied) {
    writeChanges(json, applied.advice);
    json.key("replaced").object([&] { writeChanges(json, applied.replaced); });
}

void followRename(AppliedAdvice& applied, const Rename& rename) {
    for (Changes* changes : {&applied.advice, &applied.replaced}) {
        for (NamedValue& setting : changes->set) {
            rename.follow(Rename::Kind::Parameter, setting.name);
        }
        for (PolicyRule& rule : changes->policy) {
            rename.follow(Rename::Kind::State, rule.state);
        }
    }
}

void applyAdvice(Project& project, const Changes& changes) {
    const Project before = beforeAdvice(project).value_or(project);
    applyChanges(project, changes);
    project.sections.set(AppliedAdvice{changesBetween(before, project), changesBetween(project, before)});
}

std::optional<Project> beforeAdvice(const Project& project) {
    const auto& applied = project.sections.get<AppliedAdvice>();
    const auto isKnown = [&](const NamedValue& setting) {
        return findNamed(project.parameters, setting.name).has_value();
    };
    const auto isOffered = [&](const PolicyRule& rule) {
        return std::ranges::any_of(project.model.actions, [&](const Action& action) {
            return action.state == rule.state && action.name == rule.action;
        });
    };
    if (applied.replaced.empty() || !std::ranges::all_of(applied.advice.set, isKnown) ||
        !std::ranges::all_of(applied.replaced.set, isKnown) ||
        !std::ranges::all_of(applied.replaced.policy, isOffered) ||
        !changesBetween(project, withChanges(project, applied.advice)).empty()) {
        return std::nullopt;
    }
    return withChanges(project, applied.replaced);
}

} // namespace sojourn
