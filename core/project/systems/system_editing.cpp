#include "core/project/systems/system_editing.hpp"

#include "core/project/editing.hpp"
#include "core/project/systems/system_inputs.hpp"
#include <algorithm>

namespace sojourn {

namespace {

using Kind = Works::Kind;

/// Drops empty lists, and lists that say nothing. The top stays a series, so that blocks can be added to it.
void tidy(Works& works, bool top = true) {
    std::vector<Works> kept;
    for (Works& part : works.of) {
        tidy(part, false);
        while (part.of.size() == 1 && part.of[0].kind != Kind::Component &&
               (part.kind != Kind::AtLeast || part.atLeast == Value(1))) {
            part = Works(part.of[0]);
        }
        if (part.kind == works.kind && part.kind != Kind::AtLeast) {
            kept.insert(kept.end(), part.of.begin(), part.of.end());
        } else if (part.kind == Kind::Component || !part.of.empty()) {
            kept.push_back(part);
        }
    }
    works.of = std::move(kept);
    if (top && works.kind != Kind::All) {
        works = {.of = {works}};
        tidy(works);
    }
}

/// A name means all its units in a series and any of them in parallel, so one that moves says which.
Works keepingItsMeaning(const System& system, const Works& block, Kind within) {
    const std::optional<std::size_t> own = findNamed(system.components, block.component);
    return block.kind != Kind::Component || !own || system.components[*own].count == Value(1)
               ? block
               : Works{.kind = within == Kind::All ? Kind::All : Kind::Any, .of = {block}};
}

/// Moves what is chosen into `taken`, and leaves empty lists in its places. Returns whether all of `works` is chosen,
/// which the caller then takes.
bool take(const System& system, Works& works, WorksPath& path, const std::vector<WorksPath>& chosen, bool toVote,
          std::vector<std::pair<Works*, Works>>& taken) {
    if (std::ranges::count(chosen, path) > 0) {
        return true;
    }
    const std::size_t before = taken.size();
    std::vector<bool> whole;
    for (std::size_t i = 0; i < works.of.size(); ++i) {
        path.push_back(i);
        whole.push_back(take(system, works.of[i], path, chosen, toVote, taken));
        path.pop_back();
        if (whole.back()) {
            taken.emplace_back(&works.of[i], keepingItsMeaning(system, works.of[i], works.kind));
        }
    }
    const bool othersToo = std::ranges::any_of(
        chosen, [&](const WorksPath& one) { return std::ranges::mismatch(path, one).in1 != path.end(); });
    if (!whole.empty() && std::ranges::count(whole, false) == 0 && othersToo && (!toVote || works.kind == Kind::All)) {
        taken.resize(before);
        return true;
    }
    return false;
}

/// The blocks, and the place of the first, which is empty now.
std::pair<std::vector<Works>, Works*> takeOut(System& system, const std::vector<WorksPath>& blocks,
                                              bool toVote = false) {
    std::vector<std::pair<Works*, Works>> taken;
    if (WorksPath path; take(system, system.works, path, blocks, toVote, taken)) {
        taken.emplace_back(&system.works, system.works);
    }
    std::vector<Works> parts;
    for (auto& [place, part] : taken) {
        *place = Works();
        parts.push_back(std::move(part));
    }
    return {parts, taken.empty() ? nullptr : taken.front().first};
}

template <class AnyWorks, class Visit>
void forEachPart(AnyWorks& works, const Visit& visit) {
    for (auto& part : works.of) {
        forEachPart(part, visit);
    }
    visit(works);
}

void relabel(Project& project, const std::string& from, const std::string& to) {
    for (Parameter& parameter : project.parameters) {
        if (parameter.label.starts_with(from + ": ")) {
            parameter.label.replace(0, from.size(), to);
        }
    }
}

void removeOwnParameters(Project& project, const std::vector<std::size_t>& rows, bool ofCrews) {
    using enum SystemInput::Kind;
    std::vector<std::size_t> own;
    for (const SystemInput input : inputsOf(project.system.value())) {
        if (input.kind != LostOutput && (input.kind == Members || input.kind == MemberCost) == ofCrews &&
            std::ranges::binary_search(rows, input.row)) {
            if (const std::optional<std::size_t> parameter = parameterOf(project, input)) {
                own.push_back(*parameter);
            }
        }
    }
    std::ranges::sort(own);
    removeParameters(project, own);
}

} // namespace

Project emptyPlant() {
    return {.title = "My plant", .system = System()};
}

void addComponent(Project& project) {
    System& system = project.system.value();
    system.components.push_back({unusedName("Component", namesOf(system.components))});
    appendBlock(system, system.components.back().name);
}

void addCrew(Project& project) {
    System& system = project.system.value();
    system.crews.push_back({unusedName("Crew", namesOf(system.crews))});
    setInputNumber(project, {SystemInput::Kind::Members, system.crews.size() - 1}, 1);
}

void renameComponent(Project& project, std::size_t component, const std::string& name) {
    System& system = project.system.value();
    checkNewName(system.components, component, name, "component");
    const std::string old = std::exchange(system.components[component].name, name);
    forEachPart(system.works, [&](Works& part) {
        part.component = part.kind == Kind::Component && part.component == old ? name : part.component;
    });
    relabel(project, old, name);
}

void renameCrew(Project& project, std::size_t crew, const std::string& name) {
    System& system = project.system.value();
    checkNewName(system.crews, crew, name, "crew");
    const std::string old = std::exchange(system.crews[crew].name, name);
    for (Component& component : system.components) {
        component.crew = component.crew == old ? name : component.crew;
    }
    relabel(project, old, name);
}

void removeComponents(Project& project, const std::vector<std::size_t>& positions) {
    removeOwnParameters(project, positions, false);
    System& system = project.system.value();
    for (const std::size_t position : positions) {
        forEachPart(system.works, [&](Works& part) {
            if (part.kind == Kind::Component && part.component == system.components[position].name) {
                part = Works();
            }
        });
    }
    removeAt(system.components, positions);
    tidy(system.works);
}

void removeCrews(Project& project, const std::vector<std::size_t>& positions) {
    removeOwnParameters(project, positions, true);
    System& system = project.system.value();
    removeAt(system.crews, positions);
    for (Component& component : system.components) {
        component.crew = findNamed(system.crews, component.crew) ? component.crew : "";
    }
}

void assignCrew(Project& project, std::size_t component, const std::string& crew) {
    System& system = project.system.value();
    const auto same =
        std::ranges::find(system.crews, lowerAscii(crew), [](const Crew& one) { return lowerAscii(one.name); });
    system.components[component].crew = same == system.crews.end() || findNamed(system.crews, crew) ? crew : same->name;
    if (!crew.empty() && same == system.crews.end()) {
        system.crews.push_back({crew});
        setInputNumber(project, {SystemInput::Kind::Members, system.crews.size() - 1}, 1);
    }
}

bool isBlock(const Works& works) {
    return works.kind == Kind::Component || (works.of.size() == 1 && works.of[0].kind == Kind::Component);
}

std::string unitsNeeded(const System& system, const std::string& component) {
    std::optional<std::string> needed;
    forEachPart(system.works, [&](const Works& list) {
        if (!needed && std::ranges::count(list.of, Works::named(component)) > 0) {
            needed = list.kind == Kind::All   ? "all"
                     : list.kind == Kind::Any ? "1"
                     : isBlock(list)          ? list.atLeast.text()
                                              : "";
        }
    });
    return needed.value_or(system.works == Works::named(component) ? "all" : "");
}

void setUnitsNeeded(System& system, const std::string& component, const std::optional<Value>& needed) {
    tidy(system.works);
    const Works name = Works::named(component);
    const Works block{needed ? Kind::AtLeast : Kind::All, {}, needed.value_or(1), {name}};
    bool found = false;
    forEachPart(system.works, [&](Works& list) {
        found = found || list == name;
        if (list.of == block.of) {
            list = block;
        } else {
            std::ranges::replace(list.of, name, block);
        }
    });
    tidy(system.works);
    if (!found) {
        system.works.of.push_back(block);
    }
    tidy(system.works);
}

void joinBlocks(System& system, const std::vector<WorksPath>& blocks, Works::Kind kind, const Value& atLeast) {
    if (auto [parts, place] = takeOut(system, blocks, kind == Kind::AtLeast); place != nullptr) {
        *place = {kind, {}, kind == Kind::AtLeast ? atLeast : 1, std::move(parts)};
    }
    tidy(system.works);
}

int votesAmong(System system, const std::vector<WorksPath>& blocks) {
    return static_cast<int>(takeOut(system, blocks, true).first.size());
}

void separateBlocks(System& system, const std::vector<WorksPath>& blocks) {
    std::vector<Works> parts;
    for (const WorksPath& block : blocks) {
        std::ranges::move(takeOut(system, {block}).first, std::back_inserter(parts));
    }
    tidy(system.works);
    std::ranges::move(parts, std::back_inserter(system.works.of));
    tidy(system.works);
}

void removeBlocks(System& system, const std::vector<WorksPath>& blocks) {
    takeOut(system, blocks);
    tidy(system.works);
}

void appendBlock(System& system, const std::string& component) {
    tidy(system.works);
    system.works.of.push_back(Works::named(component));
}

} // namespace sojourn
