#pragma once

#include "core/base/random.hpp"
#include "core/chain/plant.hpp"

namespace sojourn {

/// One history of a plant, in which each unit and each order has its own clock. It uses no chain, and so checks them.
class PlantRun {
public:
    /// Keeps a reference. Every unit starts sound, and every stock full.
    PlantRun(const Plant& plant, Random random);

    /// Infinite if nothing more will happen.
    [[nodiscard]] double nextTime() const { return next_->due; }
    /// Takes that event, and returns what its failures cost.
    double step();
    [[nodiscard]] bool works() const { return works_; }
    /// The number of sound units of each part.
    [[nodiscard]] const std::vector<int>& sound() const { return sound_; }

private:
    enum class Status { Running, Standby, WithoutPart, Queued, InRepair };
    struct Unit {
        Status status = Status::Standby;
        double due = infinity;
    };
    struct Part {
        std::vector<Unit> units;
        int shelf = 0;
        std::vector<double> deliveries;
        double commonCause = infinity;
        /// The first of all those times.
        double due = infinity;
    };

    double after(double rate);
    void become(int part, Unit& unit, Status status);
    void fail(int part, Unit& unit);
    void takeEvent(int part);
    void startUnits(int part, double chanceOfFailing);
    /// For the crew's parts in order of priority; without a crew, for this part.
    void assignRepairs(int part);
    void findNext(int part);

    const Plant& plant_;
    Random random_;
    std::vector<Part> parts_;
    std::vector<std::vector<int>> partsOfCrew_;
    std::vector<int> sound_;
    const Part* next_ = nullptr;
    double time_ = 0;
    double cost_ = 0;
    bool works_ = true;
};

} // namespace sojourn
