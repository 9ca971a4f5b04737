#include "core/wear/life_sampler.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

double typicalStay(const WearLaw& wear) {
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        if (const double stay = std::exp(-wear.logA[move] / wear.b[move]); std::isnormal(stay)) {
            return stay;
        }
    }
    return 1;
}

WearLaw inUnit(WearLaw wear, double unit) {
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        wear.logA[move] += wear.b[move] * std::log(unit);
    }
    return wear;
}

} // namespace

using laws::Particle;

LifeSampler::LifeSampler(const WearLaw& wear)
    : semiMarkov_(traitsOf(wear.law).semiMarkov()), unit_(typicalStay(wear)),
      chain_(chainOf(inUnit(wear, unit_), std::vector<std::string>(wear.states))) {}

bool LifeSampler::step(Particle& particle, double now, double until, Random& random) const {
    Walker::Position position{
        .state = particle.state, .ageAtOutset = now / unit_, .stayed = (now - particle.entered) / unit_};
    if (!walker_.race(position, random) || !(now + position.time * unit_ < until)) {
        return false;
    }
    particle = {position.state, now + position.time * unit_};
    return true;
}

Particle LifeSampler::movedOn(Particle particle, double now, double until, Random& random) const {
    while (step(particle, now, until, random)) {
        now = particle.entered;
    }
    return particle;
}

Particle LifeSampler::foundIn(int grade, double age, int tries, Random& random) const {
    for (; semiMarkov_ && age > 0 && tries > 0; --tries) {
        if (const Particle particle = movedOn({}, 0, age, random); particle.state == grade) {
            return particle;
        }
    }
    return {grade, grade == 0 ? 0 : age * random.uniform()};
}

} // namespace sojourn
