#pragma once

#include "core/chain/transient/firing.hpp"
#include "core/chain/transient/stay_left.hpp"

#include <deque>
#include <map>

namespace sojourn {

/// Whether the state has a way out and a stay that is not exponential.
bool remembersEntry(const Chain& chain, int state);

/// The course of any model in continuous time: rates that change with age, stays of any distribution
/// and fixed timers, with repairs and cycles.
///
/// These are the Markov renewal equations: a state with a stay holds ∫ S(t − u) dE(u), where E is the
/// mass that has entered it, and a state with rates obeys its differential equation. They are solved
/// together by Radau collocation with steps that adapt to the error. As E and S are both piecewise
/// polynomials, the integral is exact for a stay of any length beside the step, so a repair of hours
/// does not slow down a life of decades. Mass that moves at an instant is kept apart as a lump, and
/// moved at its exact time.
class GeneralCourse final : public Course {
public:
    /// Without `left`, the state has just been entered. Timers have just started.
    GeneralCourse(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left, Accuracy accuracy,
                  Progress progress);

    Moment at(double time) override;
    double reachTowards(double time) override;

    /// Before the first step: keeps a few digits of the chance of every state with a stay, however small.
    void watchUnlikelyStates(bool watch) { watchesAll_ = watch; }
    /// For an asset found in a state that remembers its entry, with the age counted from this course's outset.
    StayLeft stayLeft(const Outset& found, Accuracy accuracy);

    /// One more step. Then the time reached, and the chance of each state and the time spent in it.
    void advance();
    [[nodiscard]] double time() const { return time_; }
    [[nodiscard]] std::span<const double> chances() const { return now_; }
    [[nodiscard]] std::span<const double> spent() const { return spent_; }

private:
    using Stages = std::array<double, radau::stages>;
    using Block = std::array<Stages, radau::stages>;

    struct Node {
        /// Empty unless it remembers its entry.
        SurvivalTable stay;
        bool remembers = false;
        bool fixed = false;
        /// Its running timer in `timers_`, or −1.
        int timer = -1;
        /// All entries if it remembers them, or those that start its timer.
        Inflow inflow;
        /// In a fixed stay, the lumps that have yet to leave, and all that ever came with their ends.
        double held = 0;
        std::vector<StayLeft::Ending> lumps;
        /// Lumps too small to follow, which enter smoothly in the next step.
        double crumbs = 0;
        std::map<double, Block> keptByLength;

        /// For the step being tried, at each stage: the share of entries in the step that is still staying,
        /// the same for earlier entries, the unknown (the chance, or if it remembers, the entries), the
        /// entries so far, those of them that start its timer, and what its timer has fired.
        const Block* kept = nullptr;
        Stages earlier{}, unknown{}, entries{}, starts{}, fired{};
    };
    /// What leaves and what enters each state at an instant.
    struct Jump {
        std::vector<double> leaves, enters;
    };

    void setUpNodes(Accuracy accuracy);
    Jump& jumpAt(double time);
    void enter(std::span<const double> lumps);
    void scheduleEnding(int state, double mass, double time);
    void jump();

    const Block& keptOver(Node& node, double length);
    void prepare(double length);
    void addFirings(const Firing& timer, double length);
    void weighFlows(int state, double length);
    /// Adds the class's flows to `equations`, which is an identity matrix row after row.
    void addFlows(std::size_t group, std::span<double> equations);
    /// Turns `values_` from the right-hand sides of the class's equations into their solution.
    void solveEquations(std::size_t group, double length);
    void solveClass(std::size_t group, double length);
    void passOn(int state, int edge, const Stages& flow);
    /// Tries a step, and returns its error as a share of what is allowed.
    double attempt(double length);
    void accept(double length);
    [[nodiscard]] radau::Weights chancesInStep(int state) const;
    [[nodiscard]] double stillMoving() const;

    /// The rates of fixed timers are 0, and those out of a state that remembers its entry are chances.
    Chain chain_;
    Outset outset_;
    SurvivalTable firstStay_;
    double tolerance_;
    bool ages_;
    bool watchesAll_ = false;
    Progress progress_;
    std::vector<Node> nodes_;
    std::vector<Firing> timers_;
    std::vector<bool> neverLeft_;
    /// Communicating classes, each before those that it leads to, and each state's class and place in it.
    std::vector<std::vector<int>> classes_;
    std::vector<int> classOf_;
    std::vector<int> placeInClass_;
    std::vector<std::map<double, Matrix>> solvers_;
    /// For the step being tried, and each edge whose rate is not 0: the mass that has taken it by each
    /// stage, for each stage's unknown of the state that it leaves.
    std::vector<Block> flowWeights_;
    std::vector<double> values_;

    double longestStep_ = infinity;
    double length_ = infinity;
    double time_ = 0;
    double cost_ = 0;
    double work_ = 0;
    double modestWork_;
    std::vector<double> now_;
    std::vector<double> spent_;
    std::map<double, Jump> jumps_;
    std::vector<double> starts_;
    /// For each step, each state's chance and then the cost, at each node.
    std::deque<std::vector<radau::Weights>> history_;
};

} // namespace sojourn
