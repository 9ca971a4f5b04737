#pragma once

#include "core/project/project.hpp"

/// Each check that fails is printed, and the program goes on.
namespace released {

/// The place of a call. Clang 14 lacks std::source_location.
struct Here {
    const char* file;
    int line;
    static Here current(const char* file = __builtin_FILE(), int line = __builtin_LINE()) { return {file, line}; }
};

/// The relative tolerances for figures that an optimiser settles: at constant rates, and under a law of ageing.
inline constexpr double fitted = 1e-4;
inline constexpr double fittedWithAges = 1e-3;

void expect(bool holds, Here here = Here::current());
void expectClose(double found, double expected, double relative = 1e-8, Here here = Here::current());
/// Against the figure of this name that the release gave.
void expectReleased(const std::string& name, double found, double relative = 1e-6);

/// One of tests/fixtures/format-1, by its name without the extension.
sojourn::Project fixture(const std::string& name);

void checkModels();
void checkFits();
void checkWear();
void checkAnswers();
void checkFixtures();

} // namespace released
