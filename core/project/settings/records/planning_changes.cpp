#include "core/project/settings/records/planning_changes.hpp"

#include "core/project/file/fields.hpp"

namespace sojourn {

namespace {

/// The two sections, under the names that PlanningChanges has for their values.
struct Planning : PlanSettings, FleetSettings {
    explicit Planning(const Sections& sections)
        : PlanSettings(sections.get<PlanSettings>()), FleetSettings(sections.get<FleetSettings>()) {}

    void keepIn(Sections& sections) const {
        sections.set<PlanSettings>(*this);
        sections.set<FleetSettings>(*this);
    }
};

/// Calls `visit` with each key of the file, and with that value of each of the objects.
template <class Visit, class... Objects>
void forEachValue(const Visit& visit, Objects&... objects) {
    visit("inspection_cost", objects.inspection.cost...);
    visit("inspection_time", objects.inspection.time...);
    visit("inspection_unit", objects.inspection.unit...);
    visit("renewal_cost", objects.renewal.cost...);
    visit("renewal_time", objects.renewal.time...);
    visit("renewal_unit", objects.renewal.unit...);
    visit("failure_cost", objects.failure.cost...);
    visit("failure_time", objects.failure.time...);
    visit("failure_unit", objects.failure.unit...);
    visit("present_interval", objects.presentInterval...);
    visit("present_grade", objects.presentGrade...);
    visit("steps", objects.steps...);
    visit("aim", objects.aim...);
    visit("budget", objects.budget...);
    visit("target", objects.target...);
    visit("treatments", objects.treatments...);
    visit("grade_costs", objects.gradeCosts...);
    visit("downtime_cost", objects.downtimeCost...);
    visit("interest", objects.interest...);
    visit("max_failure_rate", objects.maxFailureRate...);
    visit("hidden_failure", objects.hiddenFailure...);
}

const auto overlay = [](std::string_view /*key*/, auto& value, const auto& change) {
    if (change) {
        value = *change;
    }
};

} // namespace

void readSection(Fields& fields, PlanningChanges& changes) {
    const auto read = [&]<class Type>(std::string_view key, std::optional<Type>& value) {
        if (!fields.has(key)) {
            return;
        }
        if constexpr (std::is_enum_v<Type>) {
            value = fields.word<Type>(key);
        } else if constexpr (std::is_same_v<Type, double>) {
            value = fields.number(key);
        } else if constexpr (std::is_same_v<Type, int>) {
            value = fields.whole(key, 0);
        } else if constexpr (std::is_same_v<Type, std::string>) {
            value = fields.text(key);
        } else if constexpr (std::is_same_v<Type, bool>) {
            value = fields.flag(key);
        } else if constexpr (std::is_same_v<Type, std::vector<GradeCost>>) {
            value = readGradeCosts(fields);
        } else {
            value = readTreatments(fields);
        }
    };
    forEachValue(read, changes);
}

void writeSection(JsonWriter& json, const PlanningChanges& changes) {
    const auto write = [&]<class Type>(std::string_view key, const std::optional<Type>& value) {
        if constexpr (std::is_enum_v<Type>) {
            json.memberIfAny(key, value ? keyword(*value) : "");
        } else if constexpr (std::is_same_v<Type, std::vector<Treatment>>) {
            writeTreatments(json, value);
        } else if constexpr (std::is_same_v<Type, std::vector<GradeCost>>) {
            if (value) {
                writeGradeCosts(json, *value);
            }
        } else {
            json.member(key, value);
        }
    };
    forEachValue(write, changes);
}

void followRename(PlanningChanges& changes, const Rename& rename) {
    if (changes.presentGrade) {
        rename.follow(Rename::Kind::State, *changes.presentGrade);
    }
    followRename(changes.treatments, rename);
    for (std::size_t i = 0; changes.gradeCosts && i < changes.gradeCosts->size(); ++i) {
        rename.follow(Rename::Kind::State, (*changes.gradeCosts)[i].grade);
    }
}

void applyPlanning(Sections& settings, const PlanningChanges& changes) {
    if (changes != PlanningChanges()) {
        Planning planning(settings);
        forEachValue(overlay, planning, changes);
        planning.keepIn(settings);
    }
}

void mergePlanning(PlanningChanges& changes, const PlanningChanges& more) {
    forEachValue(overlay, changes, more);
}

PlanningChanges planningBetween(const Sections& from, const Sections& to) {
    PlanningChanges changes;
    const Planning before(from);
    const Planning after(to);
    const auto note = [](std::string_view /*key*/, auto& change, const auto& was, const auto& is) {
        if (was != is) {
            change = is;
        }
    };
    forEachValue(note, changes, before, after);
    return changes;
}

void editInScenario(Project& project, std::string_view scenario, const std::function<void(Sections&)>& change) {
    const auto index = scenario.empty() ? std::nullopt : findNamed(project.scenarios, scenario);
    if (!index) {
        change(project.sections);
        return;
    }
    Sections& kept = project.scenarios[*index].changes.planning;
    PlanningChanges changes = kept.get<PlanningChanges>();
    const Planning own(project.sections);
    applyPlanning(project.sections, changes);
    const Planning before(project.sections);
    change(project.sections);
    Planning after(project.sections);
    const auto divide = [](std::string_view /*key*/, auto& changed, const auto& was, auto& is, const auto& ownValue) {
        if (was != is) {
            changed = is;
        }
        is = ownValue;
    };
    forEachValue(divide, changes, before, after, own);
    after.keepIn(project.sections);
    kept.set(std::move(changes));
}

} // namespace sojourn
