#include "core/study/project_fits.hpp"

#include "core/records/histories/inspections.hpp"
#include "core/study/models/law_project.hpp"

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
