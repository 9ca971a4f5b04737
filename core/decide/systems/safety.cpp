#include "core/decide/systems/safety.hpp"

#include "core/chain/compile/compiled_model.hpp"
#include "core/numerics/roots.hpp"
#include "core/project/settings/safety_settings.hpp"
#include <cmath>

namespace sojourn {

bool isSafetyFunction(const Project& project) {
    return project.sections.has<SafetySettings>() && !project.system &&
           findNamed(project.parameters, project.sections.get<SafetySettings>().test);
}

int silOf(double pfd) {
    return pfd < 1e-4 ? 4 : pfd < 1e-3 ? 3 : pfd < 1e-2 ? 2 : pfd < 1e-1 ? 1 : 0;
}

Safety safetyOf(const Project& project, const Progress& progress) {
    const std::size_t test = parameterIndex(project, project.sections.get<SafetySettings>().test, {.name = "safety"});
    const double factor = unitFactor(project, project.parameters[test]);
    CompiledModel model(project);
    if (model.chain().ages()) {
        throw Error::cannotBeMet({}, "Rates that change with age have no mean chance of failing on demand.",
                                 "Use constant rates.");
    }
    const auto pfdAt = [&](double interval) {
        model.set(test, interval / factor);
        return longRunOf(model.chain(), progress.silent()).time(model.chain()).notOperating();
    };
    Safety safety{.test = writtenValues(project)[test] * factor};
    safety.pfd = pfdAt(safety.test);
    safety.sil = silOf(safety.pfd);
    if (safety.sil == 0) {
        return safety;
    }
    const auto excess = [&](double interval) { return pfdAt(interval) - std::pow(10.0, -safety.sil); };
    double low = safety.test;
    for (int doublings = 0; doublings < 24 && excess(2 * low) < 0; ++doublings) {
        low *= 2;
    }
    safety.longestTest =
        excess(2 * low) < 0
            ? infinity
            : findRoot([&](double interval) { return -excess(interval); }, {low, 2 * low}, {.relative = 1e-7}).inside;
    return safety;
}

} // namespace sojourn
