#include "core/fit/project_fits.hpp"

#include "core/fit/law_project.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/records/inspections.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// The last fit of each law. No lock is held while fitting, so a slow fit delays nobody else.
class RememberedFits {
public:
    std::shared_ptr<const LawFit> of(const std::shared_ptr<const Histories>& histories, Law law,
                                     const LawOptions& options, const Progress& progress) {
        Entry& entry = entries_.at(static_cast<std::size_t>(law));
        if (const std::scoped_lock lock(mutex_); entry.histories.lock() == histories && entry.options == options) {
            return entry.fit;
        }
        auto fit = std::make_shared<const LawFit>(fitLaw(*histories, law, options, progress));
        const std::scoped_lock lock(mutex_);
        entry = {histories, options, fit};
        return fit;
    }

private:
    struct Entry {
        std::weak_ptr<const Histories> histories;
        LawOptions options;
        std::shared_ptr<const LawFit> fit;
    };
    std::mutex mutex_;
    std::array<Entry, allLaws.size()> entries_;
};

bool sameInterval(const Project& project, const Project& fitted, const std::string& name) {
    const auto own = findNamed(project.parameters, name);
    if (!own || !project.parameters[*own].interval) {
        return false;
    }
    const Range mine = *project.parameters[*own].interval;
    const Range theirs = fitted.parameters[parameterIndex(fitted, name)].interval.value_or(Range());
    return std::abs(mine.low / theirs.low - 1) < 1e-3 && std::abs(mine.high / theirs.high - 1) < 1e-3;
}

} // namespace

LawStudy rememberedStudy(const Project& project, const Progress& progress) {
    static LawStudies studies;
    return studies.of(project, progress);
}

std::shared_ptr<const LawFit> rememberedFit(const Project& project, Law law, const Progress& progress) {
    static RememberedFits fits;
    return fits.of(rememberedHistories(project, progress.part(0, 0.3)), law, lawOptionsOf(project),
                   progress.part(0.3, 1));
}

Project fittedWear(const Project& project, Law law, const Progress& progress) {
    const std::shared_ptr<const LawFit> fit = rememberedFit(project, law, progress);
    return projectFromFit(*fit, assetOf(project, *fit));
}

std::optional<Law> lawToCorrelate(const Project& project) {
    if (!hasInspections(project) || !project.sections.get<UncertaintySettings>().correlations.empty()) {
        return std::nullopt;
    }
    for (const Parameter& parameter : project.parameters) {
        if (!parameter.interval) {
            continue;
        }
        if (parameter.name == "a") {
            return Law::Power;
        }
        for (const auto& [stem, law] :
             {std::pair{"rate_", Law::PerState}, {"a_", Law::PowerPerState}, {"scale_", Law::Weibull}}) {
            if (parameter.name.starts_with(stem)) {
                return law;
            }
        }
    }
    return std::nullopt;
}

Project withFittedCorrelations(Project project, const Progress& progress) {
    const std::optional<Law> law = lawToCorrelate(project);
    if (!law) {
        return project;
    }
    try {
        const Project fitted = fittedWear(project, *law, progress);
        std::vector<Correlation> correlations = fitted.sections.get<UncertaintySettings>().correlations;
        std::erase_if(correlations, [&](const Correlation& one) {
            return !sameInterval(project, fitted, one.first) || !sameInterval(project, fitted, one.second);
        });
        project.sections.edit<UncertaintySettings>(
            [&](UncertaintySettings& settings) { settings.correlations = correlations; });
    } catch (const Error&) {
        // Records that cannot be fitted as they are now read are not where the intervals came from.
    }
    return project;
}

double usualGap(const Histories& histories) {
    std::vector<double> gaps;
    std::vector<double> sinceNew;
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            (histories.row[i - 1] == 0 ? sinceNew : gaps).push_back(histories.time[i] - histories.time[i - 1]);
        }
    }
    if (gaps.empty()) {
        gaps = sinceNew;
    }
    const auto middle = gaps.begin() + static_cast<std::ptrdiff_t>(gaps.size() / 2);
    std::nth_element(gaps.begin(), middle, gaps.end());
    return *middle >= 1.75 && *middle < 100 ? std::round(*middle) : roundToDigits(*middle, 2);
}

} // namespace sojourn
