#include "checks.hpp"

#include "core/base/numbers.hpp"
#include "core/project/file.hpp"

#include <cmath>
#include <fstream>
#include <iostream>
#include <map>

namespace released {
namespace {

std::filesystem::path fixtures;
/// Those not yet checked.
std::map<std::string, double> figures;
int checks = 0;
int failures = 0;

void count(bool holds, const std::string& what) {
    ++checks;
    if (!holds) {
        ++failures;
        std::cerr << "Failed: " << what << '\n';
    }
}

void compare(const std::string& what, double found, double expected, double relative) {
    // The floor is for figures that are 0 but for rounding.
    count(found == expected || std::abs(found - expected) <= relative * (std::abs(expected) + 1e-4),
          what + " is " + sojourn::formatExact(found) + ", not " + sojourn::formatExact(expected));
}

std::string placeOf(const Here& here) {
    return std::filesystem::path(here.file).filename().string() + ":" + std::to_string(here.line);
}

} // namespace

void expect(bool holds, Here here) {
    count(holds, placeOf(here));
}

void expectClose(double found, double expected, double relative, Here here) {
    compare(placeOf(here), found, expected, relative);
}

void expectReleased(const std::string& name, double found, double relative) {
    if (const auto figure = figures.extract(name)) {
        compare(name, found, figure.mapped(), relative);
    } else {
        count(false, "no figure is recorded for " + name + " = " + sojourn::formatExact(found));
    }
}

sojourn::Project fixture(const std::string& name) {
    return sojourn::loadProject(fixtures / (name + ".sojourn")).project;
}

} // namespace released

int main(int count, char** words) {
    using namespace released;
    if (count != 3) {
        std::cerr << "usage: released FIXTURES FIGURES\n";
        return 2;
    }
    fixtures = words[1];
    std::ifstream file(words[2]);
    for (std::string line; std::getline(file, line);) {
        const std::size_t equals = line.rfind(" = ");
        figures[line.substr(0, equals)] = std::stod(line.substr(equals + 3));
    }
    for (const auto check : {checkModels, checkFits, checkWear, checkAnswers, checkFixtures}) {
        try {
            check();
        } catch (const std::exception& error) {
            released::count(false, error.what());
        }
    }
    for (const auto& figure : figures) {
        released::count(false, figure.first + " was not worked out");
    }
    std::cout << "A program written for the release passes " << checks - failures << " of " << checks << " checks.\n";
    return failures == 0 ? 0 : 1;
}
