#include "core/chain/compile/plant_numbers.hpp"

#include "core/base/text.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <set>

namespace sojourn {

namespace {

constexpr double mostUnits = 10'000;

Place placeOfWorks() {
    return {.name = "works"};
}

template <class Items>
void checkDistinct(const Items& items, Place::Kind kind, std::vector<Problem>& problems) {
    std::set<std::string_view> seen;
    for (int i = 0; i < std::ssize(items); ++i) {
        if (trimmed(items[i].name).empty() || !seen.insert(items[i].name).second) {
            problems.push_back({{kind, items[i].name, i},
                                "Its name is empty, or another has the same.",
                                "Give each a name of its own."});
        }
    }
}

void checkWorks(const Works& works, const std::vector<std::string>& names, std::vector<Problem>& problems) {
    if (works.kind != Works::Kind::Component && works.of.empty()) {
        problems.push_back({placeOfWorks(), "A list of what must work is empty.", "Put a component in it."});
    } else if (works.kind == Works::Kind::Component && std::ranges::count(names, works.component) == 0) {
        problems.push_back({placeOfWorks(), fmt::format("There is no component named {}.", inQuotes(works.component)),
                            didYouMean(works.component, names)});
    }
    for (const Works& part : works.of) {
        checkWorks(part, names, problems);
    }
}

class PlantReader {
public:
    PlantReader(const System& system, Formulas& formulas) : system_(system), formulas_(formulas) {}

    PlantNumbers read() {
        Plant& plant = numbers_.plant;
        for (const Crew& crew : system_.crews) {
            place_ = {Place::Kind::Crew, crew.name, static_cast<int>(plant.crews.size())};
            plant.crews.push_back({crew.name, whole(crew.count, "number of members"), amount(crew.costRate, "cost")});
        }
        for (const Component& component : system_.components) {
            place_ = {Place::Kind::Component, component.name, static_cast<int>(plant.parts.size())};
            plant.parts.push_back(partOf(component));
        }
        place_ = {.name = "downtime_cost"};
        plant.downtimeCost = amount(system_.downtimeCost, "cost of lost output");
        place_ = placeOfWorks();
        plant.works =
            gateOf(system_.works.kind == Works::Kind::Component ? Works{.of = {system_.works}} : system_.works);
        if (numbers_.problems.empty() && !plant.works.works(plant.counts())) {
            numbers_.problems.push_back({place_,
                                         "The system would not work even with every unit sound. " +
                                             (shortfalls_.empty() ? "" : shortfalls_.front()),
                                         "Add units, or need fewer."});
        }
        numbers_.warnings.insert(numbers_.warnings.end(), shortfalls_.begin(), shortfalls_.end());
        warnOfParts();
        return std::move(numbers_);
    }

private:
    template <class Test>
    double checked(const Value& value, std::string_view what, std::string_view remedy, const Test& isRight) {
        const double number = numberOf(value, formulas_, place_);
        if (std::isfinite(number) && isRight(number)) {
            return number;
        }
        numbers_.problems.push_back(
            {place_,
             fmt::format("The {} cannot be {}.", what, std::isnan(number) ? "worked out" : formatNumber(number, 10)),
             std::string(remedy)});
        return 1;
    }

    double amount(const Value& value, std::string_view what) {
        return checked(value, what, "Give 0 or more.", [](double number) { return number >= 0; });
    }

    double share(const Value& value, std::string_view what) {
        return checked(value, what, "Give a share from 0 to 1.",
                       [](double number) { return number >= 0 && number <= 1; });
    }

    int whole(const Value& value, std::string_view what) {
        const auto isWhole = [](double number) {
            return number >= 0 && number <= mostUnits && std::abs(number - std::round(number)) < 1e-9;
        };
        return static_cast<int>(std::lround(checked(value, what, "Give a whole number from 0 to 10,000.", isWhole)));
    }

    PlantPart partOf(const Component& component) {
        PlantPart part{component.name, whole(component.count, "number of units")};
        part.running =
            component.running ? std::min(whole(*component.running, "number that run"), part.count) : part.count;
        part.rate = amount(component.rate, "rate of failure");
        if (component.repair) {
            part.repair = checked(*component.repair, "time to repair", "Give a time above 0.",
                                  [](double time) { return time > 1e-290; });
        }
        part.repairCost = amount(component.repairCost, "cost of a repair");
        const std::optional<std::size_t> crew = findNamed(system_.crews, component.crew);
        part.crew = crew ? static_cast<int>(*crew) : -1;
        part.standbyWear = amount(component.standbyWear, "wear on standby");
        part.startFailure = share(component.startFailure, "chance of failing to start");
        part.commonCause = share(component.commonCause, "share with a common cause");
        if (component.spares) {
            part.stock = whole(component.spares->stock, "stock of spares");
            part.leadTime = amount(component.spares->leadTime, "lead time");
            part.stockCost = amount(component.spares->costRate, "cost of holding a spare");
        }
        return part;
    }

    Gate gateOf(const Works& works) {
        const std::vector<PlantPart>& parts = numbers_.plant.parts;
        Gate gate;
        int inputs = 0;
        std::vector<std::string> names;
        for (const Works& input : works.of) {
            if (input.kind == Works::Kind::Component) {
                gate.parts.push_back(static_cast<int>(findNamed(parts, input.component).value_or(0)));
                inputs += parts[gate.parts.back()].count;
                names.push_back(input.component);
            } else {
                gate.gates.push_back(gateOf(input));
                ++inputs;
            }
        }
        gate.needed = works.kind == Works::Kind::All   ? inputs
                      : works.kind == Works::Kind::Any ? 1
                                                       : whole(works.atLeast, "number needed");
        if (gate.needed > inputs) {
            shortfalls_.push_back(fmt::format("Of {}, it needs {} and has only {}.",
                                              names.empty() ? "one list" : listedInQuotes(names), gate.needed, inputs));
        } else if (works.of.size() == 1 && names.size() == 1 && gate.needed > parts[gate.parts[0]].running &&
                   parts[gate.parts[0]].running > 0) {
            numbers_.warnings.push_back(fmt::format("{} units of {} are needed, but at most {} run, so one on standby "
                                                    "counts as working. Check both numbers.",
                                                    gate.needed, inQuotes(names[0]), parts[gate.parts[0]].running));
        }
        return gate;
    }

    void warnOfParts() {
        const Plant& plant = numbers_.plant;
        const std::vector<int> used = plant.works.allParts();
        const auto warn = [&](std::string_view sentence, const auto& test) {
            std::vector<std::string> names;
            for (int part = 0; part < std::ssize(plant.parts); ++part) {
                if (test(plant.parts[part], std::ranges::count(used, part) > 0)) {
                    names.push_back(plant.parts[part].name);
                }
            }
            if (!names.empty()) {
                numbers_.warnings.push_back(fmt::format(fmt::runtime(sentence), listedInQuotes(names, "or", 5)));
            }
        };
        warn("The structure does not need {}, so no failure there stops the system.",
             [](const PlantPart&, bool isUsed) { return !isUsed; });
        warn("There is no rate of failure for {}, so it is taken never to fail.",
             [](const PlantPart& part, bool) { return part.rate == 0; });
        warn("Nobody mends {}: there is no time to repair, or no member in the crew.", [&](const PlantPart& part,
                                                                                           bool) {
            return part.rate > 0 && (std::isinf(part.repair) || (part.crew >= 0 && plant.crews[part.crew].count == 0));
        });
        warn("No unit of {} stands by, so its wear on standby and its failure to start have no effect. Say how many "
             "run.",
             [](const PlantPart& part, bool) {
                 return part.running == part.count &&
                        (part.startFailure > 0 || (part.standbyWear > 0 && part.standbyWear != 1));
             });
        warn("The spares of {} have no lead time, so a part is always at hand and the stock has no effect.",
             [](const PlantPart& part, bool) { return part.stock > 0 && part.leadTime == 0; });
    }

    const System& system_;
    Formulas& formulas_;
    PlantNumbers numbers_;
    std::vector<std::string> shortfalls_;
    Place place_;
};

} // namespace

void checkNames(const System& system) {
    if (system.components.empty()) {
        throw Error({}, "The system has no components.", "Add one.");
    }
    std::vector<Problem> problems;
    checkDistinct(system.components, Place::Kind::Component, problems);
    checkDistinct(system.crews, Place::Kind::Crew, problems);
    for (int i = 0; i < std::ssize(system.components); ++i) {
        const Component& component = system.components[i];
        if (!component.crew.empty() && !findNamed(system.crews, component.crew)) {
            problems.push_back(
                {{Place::Kind::Component, component.name, i},
                 fmt::format("There is no crew named {}.", inQuotes(component.crew)),
                 system.crews.empty() ? "Add it to the crews." : didYouMean(component.crew, namesOf(system.crews))});
        }
    }
    checkWorks(system.works, namesOf(system.components), problems);
    if (!problems.empty()) {
        throw Error(std::move(problems));
    }
}

PlantNumbers plantNumbers(const System& system, Formulas& formulas) {
    return PlantReader(system, formulas).read();
}

double numberOf(const Value& value, Formulas& formulas, const Place& place) {
    return value.isNumber() ? value.number() : formulas[formulas.add(value.formula(), place)];
}

} // namespace sojourn
