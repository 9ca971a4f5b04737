#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"
#include "core/chain/chain.hpp"

namespace sojourn {

/// Times this near, relative to their size, are the same instant.
inline constexpr double sameInstant = 1e-12;

/// What is known of an asset now.
struct Outset {
    int state = 0;
    /// Its time since new. Only rates that change with age, and stays that are not exponential, depend on it.
    double age = 0;
};

/// An asset at one time from now.
struct Moment {
    std::vector<double> states;
    /// The expected total so far, without the entry into the first state.
    double cost = 0;
};

/// How an asset's state develops from its outset. One object serves one thread.
class Course {
public:
    Course() = default;
    Course(const Course&) = delete;
    Course& operator=(const Course&) = delete;
    virtual ~Course() = default;

    /// Times may come in any order; in discrete time they are whole numbers of steps.
    /// At the instant at which a fixed timer fires, it has fired.
    virtual Moment at(double time) = 0;

    /// For a method that has to walk through time, how far it goes at a modest cost.
    [[nodiscard]] virtual double reach() const { return infinity; }
    /// The time, or the reach if that is less. A method that learns its reach only by walking does so here.
    virtual double reachTowards(double time) { return time < reach() ? time : reach(); }
};

/// Less accuracy is quicker for the methods that walk through time. The others ignore it.
enum class Accuracy { Full, Chart };

/// Chooses the method that suits the chain. The course keeps its own copy of what it needs.
/// Throws an Error if the stays are such that the asset cannot be in its state at its age.
std::unique_ptr<Course> courseOf(const Chain& chain, const Outset& outset, Accuracy accuracy, const Progress& progress);

/// For each state, the cost per unit of time there, with that of the entries it leads to at its rates.
std::vector<double> costFlows(const Chain& chain);

} // namespace sojourn
