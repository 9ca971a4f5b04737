#include "tests/support/plants.hpp"

namespace sojourn::test {

Project plantOf(std::vector<Component> components, Works works, std::vector<Crew> crews) {
    return {.timeUnit = TimeUnit::Hour, .system = System{std::move(components), std::move(works), std::move(crews)}};
}

Works allOf(std::vector<Works> parts) {
    return {.of = std::move(parts)};
}

Works anyOf(std::vector<Works> parts) {
    return {.kind = Works::Kind::Any, .of = std::move(parts)};
}

Works atLeast(int needed, std::vector<Works> parts) {
    return {Works::Kind::AtLeast, {}, needed, std::move(parts)};
}

namespace {

Component numbered(int number, std::string crew) {
    return {.name = "Unit " + std::to_string(number),
            .rate = 1e-4 * (1 + number * 7 % 9),
            .repair = 10 + number * 13 % 70,
            .crew = std::move(crew)};
}

} // namespace

Project processLine(int stages) {
    System system;
    for (int stage = 0; stage < stages; ++stage) {
        system.crews.push_back({"Crew " + std::to_string(stage)});
        Works& pair = system.works.of.emplace_back(anyOf({}));
        for (const int number : {2 * stage, 2 * stage + 1}) {
            pair.of.push_back(
                Works::named(system.components.emplace_back(numbered(number, system.crews.back().name)).name));
        }
    }
    return {.timeUnit = TimeUnit::Hour, .system = system};
}

Project oneCrew(int components, int needed) {
    System system{.works = atLeast(needed, {}), .crews = {{"Fitters"}}};
    for (int number = 0; number < components; ++number) {
        system.works.of.push_back(Works::named(system.components.emplace_back(numbered(number, "Fitters")).name));
    }
    return {.timeUnit = TimeUnit::Hour, .system = system};
}

} // namespace sojourn::test
