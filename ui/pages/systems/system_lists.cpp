#include "ui/pages/systems/system_lists.hpp"

#include "core/answer/table.hpp"
#include "core/base/text.hpp"
#include "core/project/changes.hpp"
#include "core/project/systems/system_editing.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include <QCoreApplication>
#include <cmath>

namespace sojourn::ui {

namespace {

struct Lists {
    Q_DECLARE_TR_FUNCTIONS(SystemLists)
};

using Column = ListDescription::Column;
using Kind = SystemInput::Kind;
using Row = std::size_t;

/// It shows and sets the values of the scenario in view.
Column inputColumn(const Document& document, const QString& title, Kind kind, const QString& help) {
    return {title,
            [kind, &document](const Project& project, Row row) {
                return findNamed(project.scenarios, document.scenario())
                           ? inputText(withScenario(project, document.scenario()), {kind, row})
                           : inputText(project, {kind, row});
            },
            [kind, &document](Project& project, Row row, const std::string& text) {
                setInputIn(document.scenario(), project, {kind, row}, text);
            },
            {},
            help};
}

QString per(const Project& project, Kind kind) {
    return qs(perUnit(shownUnit(project, kind).value_or(project.timeUnit)));
}
QString in(const Project& project, Kind kind) {
    return qs(plural(shownUnit(project, kind).value_or(project.timeUnit)));
}

/// `columns` follow the component's name.
ListDescription ofComponents(const QString& name, std::vector<Column> columns) {
    columns.insert(columns.begin(),
                   Column{Lists::tr("Component"),
                          [](const Project& project, Row row) { return project.system.value().components[row].name; },
                          renameComponent,
                          {},
                          Lists::tr("One that is listed earlier is mended first.")});
    return {name,
            [](const Project& project) { return project.system ? project.system->components.size() : 0; },
            std::move(columns),
            addComponent,
            removeComponents,
            Place::Kind::Component};
}

Column neededColumn() {
    const auto text = [](const Project& project, Row row) {
        return unitsNeeded(project.system.value(), project.system.value().components[row].name);
    };
    const auto set = [](Project& project, Row row, const std::string& typed) {
        const std::optional<Value> needed =
            typed.empty() || lowerAscii(typed) == "all" ? std::nullopt : std::optional(typedValue(typed, {}, project));
        if (needed && needed->isNumber() &&
            (needed->number() < 1 || needed->number() != std::floor(needed->number()))) {
            throw Error({}, utf8(Lists::tr("%1 units cannot be needed.").arg(qs(typed))),
                        utf8(Lists::tr("Give a whole number from 1, or all.")));
        }
        System& system = project.system.value();
        setUnitsNeeded(system, system.components[row].name, needed);
    };
    return {
        Lists::tr("Needed"), text, set, {}, Lists::tr("How many of its units must be sound for its block to work.")};
}

Column runningColumn(const Document& document) {
    Column column =
        inputColumn(document, Lists::tr("Running"), Kind::Running,
                    Lists::tr("How many run at a time. The others stand by, and by default do not fail there."));
    column.text = [text = column.text](const Project& project, Row row) {
        return text(project, row).empty() ? "all" : text(project, row);
    };
    column.set = [set = column.set](Project& project, Row row, const std::string& typed) {
        set(project, row, lowerAscii(typed) == "all" ? "" : typed);
    };
    return column;
}

} // namespace

ListDescription componentsList(const Document& document) {
    const Project& project = document.written();
    const auto crews = [](const Project& each, Row) {
        std::vector<std::string> names = namesOf(each.system.value().crews);
        names.insert(names.begin(), "");
        return names;
    };
    return ofComponents(
        Lists::tr("components"),
        {inputColumn(document, Lists::tr("Units"), Kind::Count, Lists::tr("How many identical units are installed.")),
         neededColumn(),
         runningColumn(document),
         inputColumn(document, Lists::tr("Failures %1").arg(per(project, Kind::Rate)), Kind::Rate,
                     Lists::tr("Of one running unit, such as 1.2, or every 7000 h.")),
         inputColumn(document, Lists::tr("Repair (%1)").arg(in(project, Kind::Repair)), Kind::Repair,
                     Lists::tr("The mean time that the work takes, such as 96, or 4 days. Empty means never mended.")),
         inputColumn(document, Lists::tr("Repair cost"), Kind::RepairCost,
                     Lists::tr("Paid at each failure, without lost output.")),
         {Lists::tr("Crew"), [](const Project& each, Row row) { return each.system.value().components[row].crew; },
          assignCrew, crews, Lists::tr("Type a name to add a crew. With none, every failed unit is mended at once.")}});
}

ListDescription standbyList(const Document& document) {
    return ofComponents(
        Lists::tr("standby and common cause"),
        {inputColumn(document, Lists::tr("Wear on standby"), Kind::StandbyWear,
                     Lists::tr("A standby unit's failures as a share of a running one's: 0% cold, 100% hot.")),
         inputColumn(document, Lists::tr("Failure to start"), Kind::StartFailure,
                     Lists::tr("The chance that a standby unit fails when it is called on, such as 2%.")),
         inputColumn(document, Lists::tr("Common cause"), Kind::CommonCause,
                     Lists::tr("The share of a unit's failures that takes down all the units at once, such as 5%."))});
}

ListDescription sparesList(const Document& document) {
    const Project& project = document.written();
    return ofComponents(
        Lists::tr("spares"),
        {inputColumn(document, Lists::tr("In stock"), Kind::Stock,
                     Lists::tr("Each failure takes a part, or waits for one, and orders another.")),
         inputColumn(
             document, Lists::tr("Lead time (%1)").arg(in(project, Kind::LeadTime)), Kind::LeadTime,
             Lists::tr("The mean time from an order to its part, such as 60, or 8 weeks. Empty means always at hand.")),
         inputColumn(document, Lists::tr("Cost of holding one, %1").arg(per(project, Kind::StockCost)), Kind::StockCost,
                     Lists::tr("Interest on its price, storage and ageing."))});
}

ListDescription crewsList(const Document& document) {
    const Project& project = document.written();
    return {Lists::tr("crews"),
            [](const Project& each) { return each.system ? each.system->crews.size() : 0; },
            {{Lists::tr("Crew"), [](const Project& each, Row row) { return each.system.value().crews[row].name; },
              renameCrew},
             inputColumn(document, Lists::tr("Members"), Kind::Members, Lists::tr("Each mends one unit at a time.")),
             inputColumn(document, Lists::tr("Cost of one, %1").arg(per(project, Kind::MemberCost)), Kind::MemberCost,
                         Lists::tr("What this plant pays to have one member on call."))},
            addCrew,
            removeCrews,
            Place::Kind::Crew};
}

} // namespace sojourn::ui
