#pragma once

#include "core/fit/inspections/law_simulation.hpp"

namespace sojourn::test {

/// Each state to the next, with the rates a·b·t^(b−1). One number serves for all.
WearLaw wearAlong(Law law, int states, std::vector<double> a, std::vector<double> b = {1});

/// Assets in grades 1, 2, ..., new at age 0 and then inspected at irregular gaps of 4 to 12 years.
Histories scheduleOf(int assets, int inspections, int states, std::uint64_t seed = 1);
Histories recordsFrom(const WearLaw& wear, int assets, std::uint64_t seed = 1,
                      const std::vector<std::string>& exact = {});

/// From lists of (time, grade), with grades from 1.
Histories recordsOf(int states, const std::vector<std::vector<std::pair<double, int>>>& assets);

/// A project that keeps these inspections as its records, with the columns Id, Age and Grade.
Project keeping(const Histories& histories);

/// A register whose truth is known. It is simulated without any code of the product.
struct World {
    /// In each working grade.
    std::vector<double> meanStays{20, 10, 6, 4};
    double shape = 1;
    /// The chance of reading a working grade as each working neighbour.
    double misread = 0;
    /// The rate at which an asset in the third grade or worse is made new, off the record. Without it, records end at
    /// failure.
    double renewals = 0;
    /// Between inspections, give or take a tenth.
    double gap = 2;
    int inspections = 7;
    /// Assets are up to this old at their first inspection.
    double oldest = 30;
    bool withAges = true;
    bool datedFailures = false;
};

Histories recordsIn(const World& world, int assets, std::uint64_t seed = 1);

/// With the columns Id, Age and Grade, and without the state when new.
std::string csvOf(const Histories& histories);

} // namespace sojourn::test
