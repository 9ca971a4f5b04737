#include "core/chain/simulate/plant_run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace sojourn {

PlantRun::PlantRun(const Plant& plant, Random random)
    : plant_(plant), random_(random), partsOfCrew_(plant.crews.size()), sound_(plant.counts()) {
    for (int part = 0; part < std::ssize(plant.parts); ++part) {
        const PlantPart& own = plant.parts[part];
        Part& made =
            parts_.emplace_back(Part{std::vector<Unit>(own.count), own.stock, {}, after(own.commonCause * own.rate)});
        for (int unit = 0; unit < own.count; ++unit) {
            become(part, made.units[unit], unit < own.running ? Status::Running : Status::Standby);
        }
        findNext(part);
        if (own.crew >= 0) {
            partsOfCrew_[own.crew].push_back(part);
        }
    }
    next_ = &*std::ranges::min_element(parts_, {}, &Part::due);
}

double PlantRun::after(double rate) {
    return rate > 0 ? time_ - std::log(random_.uniform()) / rate : infinity;
}

void PlantRun::become(int part, Unit& unit, Status status) {
    const PlantPart& own = plant_.parts[part];
    const double alone = (1 - own.commonCause) * own.rate;
    unit = {status, after(status == Status::Running    ? alone
                          : status == Status::Standby  ? own.standbyWear * alone
                          : status == Status::InRepair ? 1 / own.repair
                                                       : 0)};
}

void PlantRun::fail(int part, Unit& unit) {
    const PlantPart& own = plant_.parts[part];
    Part& now = parts_[part];
    --sound_[part];
    cost_ += own.repairCost;
    become(part, unit, own.leadTime == 0 || now.shelf > 0 ? Status::Queued : Status::WithoutPart);
    if (own.leadTime > 0) {
        now.shelf = std::max(0, now.shelf - 1);
        now.deliveries.push_back(after(1 / own.leadTime));
    }
}

void PlantRun::takeEvent(int part) {
    const PlantPart& own = plant_.parts[part];
    Part& now = parts_[part];
    if (const auto unit = std::ranges::find(now.units, time_, &Unit::due); unit != now.units.end()) {
        if (unit->status == Status::InRepair) {
            ++sound_[part];
            become(part, *unit, Status::Standby);
            startUnits(part, 0);
        } else {
            fail(part, *unit);
            startUnits(part, own.startFailure);
        }
    } else if (const auto delivery = std::ranges::find(now.deliveries, time_); delivery != now.deliveries.end()) {
        now.deliveries.erase(delivery);
        if (const auto waiting = std::ranges::find(now.units, Status::WithoutPart, &Unit::status);
            waiting != now.units.end()) {
            waiting->status = Status::Queued;
        } else {
            ++now.shelf;
        }
    } else {
        now.commonCause = after(own.commonCause * own.rate);
        for (Unit& struck : now.units) {
            if (struck.status == Status::Running || struck.status == Status::Standby) {
                fail(part, struck);
            }
        }
    }
}

void PlantRun::startUnits(int part, double chanceOfFailing) {
    std::vector<Unit>& units = parts_[part].units;
    auto wanted = plant_.parts[part].running - std::ranges::count(units, Status::Running, &Unit::status);
    for (auto unit = units.begin(); unit != units.end() && wanted > 0; ++unit) {
        if (unit->status == Status::Standby && random_.uniform() < chanceOfFailing) {
            fail(part, *unit);
        } else if (unit->status == Status::Standby) {
            become(part, *unit, Status::Running);
            --wanted;
        }
    }
}

void PlantRun::assignRepairs(int part) {
    const int crew = plant_.parts[part].crew;
    int free = crew < 0 ? std::numeric_limits<int>::max() : plant_.crews[crew].count;
    for (const int served : crew < 0 ? std::span<const int>(&part, 1) : std::span<const int>(partsOfCrew_[crew])) {
        for (Unit& unit : parts_[served].units) {
            if ((unit.status == Status::Queued || unit.status == Status::InRepair) &&
                std::isfinite(plant_.parts[served].repair)) {
                if (const Status status = free-- > 0 ? Status::InRepair : Status::Queued; status != unit.status) {
                    become(served, unit, status);
                }
            }
        }
        findNext(served);
    }
}

void PlantRun::findNext(int part) {
    Part& now = parts_[part];
    now.due = now.commonCause;
    for (const Unit& unit : now.units) {
        now.due = std::min(now.due, unit.due);
    }
    for (const double delivery : now.deliveries) {
        now.due = std::min(now.due, delivery);
    }
}

double PlantRun::step() {
    const int part = static_cast<int>(next_ - parts_.data());
    const int before = sound_[part];
    time_ = next_->due;
    takeEvent(part);
    assignRepairs(part);
    if (works_ ? sound_[part] < before : sound_[part] > before) {
        works_ = plant_.works.works(sound_);
    }
    next_ = &*std::ranges::min_element(parts_, {}, &Part::due);
    return std::exchange(cost_, 0);
}

} // namespace sojourn
