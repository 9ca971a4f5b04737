#include "core/fit/inspections/histories/history_panel.hpp"

#include "core/fit/inspections/inspection_laws.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/wear/law_traits.hpp"
#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <map>
#include <unordered_map>

namespace sojourn::laws {

namespace {

using Link = HistoryPanel::Link;
/// A bit for each band, of which there are at most 50.
using Bands = std::uint64_t;

class PanelBuilder {
public:
    PanelBuilder(const Histories& histories, const HistoryModel& model, double resolution)
        : histories_(histories), model_(model), form_(model.form()),
          resolution_(resolution), grading_{.fine = form_.fine, .exact = exactStates(histories, form_.options.exact)},
          leadsTo_(model.bands()), readAs_(model.bands()) {
        std::vector<int> bandOf;
        for (int band = 0; band < model.bands(); ++band) {
            bandOf.resize(model.entry(band + 1), band);
        }
        std::vector<GradeMove> moves;
        for (const GradeMove& move : model.moves().moves) {
            moves.push_back({bandOf[move.from], bandOf[move.to]});
        }
        const Pattern pattern(model.bands(), moves);
        for (int band = 0; band < model.bands(); ++band) {
            for (int other = 0; other < model.bands(); ++other) {
                leadsTo_[band] |= pattern.leads(band, other) ? Bands{1} << other : 0;
                readAs_[band] |= model.mayBeRead(other, band) ? Bands{1} << other : 0;
            }
        }
        panel_.counts.assign(histories.states.size(), std::vector<std::size_t>(histories.states.size()));
    }

    HistoryPanel build() {
        for (std::size_t asset = 0; asset < histories_.assets.size(); ++asset) {
            addAsset(asset);
        }
        const auto effects = static_cast<int>(model_.law().effects().size());
        panel_.profiles = Matrix(static_cast<int>(profiles_.size()), effects);
        for (const auto& [row, profile] : profiles_) {
            std::copy(row.begin(), row.end(), panel_.profiles.row(profile).begin());
        }
        sharePassages();
        return std::move(panel_);
    }

private:
    struct Uses {
        double count = 0;
        bool fromNew = false;
    };

    int profileAt(std::size_t inspection) {
        row_.clear();
        for (const Effect& effect : model_.law().effects()) {
            row_.push_back(effect.of(histories_.covariates[effect.covariate].values[inspection]));
        }
        return profiles_.try_emplace(row_, static_cast<int>(profiles_.size())).first->second;
    }

    [[nodiscard]] double binOf(double time, double resolution) const {
        // Without rounding, only what the arithmetic of dates leaves is smoothed away.
        return std::round(std::log(time) / (resolution_ > 0 ? resolution : 1e-11));
    }

    int passage(std::size_t covariatesAt, double start, double end, bool fromNew) {
        if (end <= start) {
            return -1;
        }
        const bool byAge = traitsOf(form_.law).byAge();
        const int profile = profileAt(covariatesAt);
        const std::array key{2.0 * profile + (fromNew ? 1 : 0),
                             binOf(end - start, fromNew ? resolution_ / 2 : resolution_),
                             byAge && !fromNew ? binOf(start + end, 3 * resolution_) : 0};
        const auto [known, isNew] = passages_.try_emplace(key, static_cast<int>(uses_.size()));
        if (isNew) {
            panel_.passages.push_back({profile});
            uses_.push_back({0, fromNew});
        }
        HistoryPanel::Passage& mean = panel_.passages[known->second];
        const double share = 1 / ++uses_[known->second].count;
        mean.start = std::lerp(mean.start, (byAge ? start : 0) / model_.timeScale(), share);
        mean.end = std::lerp(mean.end, (byAge ? end : end - start) / model_.timeScale(), share);
        return known->second;
    }

    void endRun(double weight = 1) {
        if (run_.empty() || (run_.size() == 1 && start_ != StartNew && !form_.misreads() && run_[0].passage < 0)) {
            return;
        }
        std::vector<int> key{start_};
        for (const Link& link : run_) {
            key.insert(key.end(), {link.passage, 2 * link.band + link.dated});
            panel_.densities += weight * link.dated;
        }
        const auto [known, isNew] = runs_.try_emplace(std::move(key), panel_.runs.size());
        if (isNew) {
            panel_.runs.push_back({start_, panel_.links.size(), panel_.links.size() + run_.size()});
            panel_.links.insert(panel_.links.end(), run_.begin(), run_.end());
        }
        panel_.runs[known->second].weight += weight;
    }

    void startRun(int start, Bands possible) {
        endRun();
        run_.clear();
        start_ = start;
        possible_ = possible;
    }

    [[nodiscard]] Bands reachable() const {
        Bands bands = 0;
        for (int band = 0; band < model_.bands(); ++band) {
            bands |= (possible_ >> band & 1U) != 0 ? leadsTo_[band] : 0;
        }
        return bands;
    }

    void addAsset(std::size_t asset) {
        const std::size_t begin = histories_.first[asset];
        const std::vector<double>& time = histories_.time;
        startRun(StartNew, form_.fromNew ? 1 : 0);
        for (std::size_t i = begin; i < histories_.first[asset + 1]; ++i) {
            if (histories_.isAdded(i) ||
                (form_.fromNew && time[i] == 0 && (form_.misreads() || histories_.state[i] == 0))) {
                continue;
            }
            const int band = grading_.bandRead(histories_, i);
            const Bands explained = reachable() & readAs_[band];
            if (const RecordedWork* job = workBefore(histories_, asset, i)) {
                startRun(StartAfterWork + job->kind, readAs_[band]);
                run_.push_back({-1, band});
            } else if (explained == 0 || (i == begin && time[i] == 0)) {
                panel_.breaks += run_.empty() ? 0 : 1;
                startRun(StartFirst, readAs_[band]);
                run_.push_back({-1, band});
            } else if (i == begin) {
                run_.push_back({passage(i, 0, time[i], true), band});
                possible_ = explained;
                if (!form_.misreads()) {
                    endRun(-1);
                }
            } else {
                run_.push_back({passage(i - 1, time[i - 1], time[i], run_.empty()), band,
                                grading_.isDatedEntry(histories_, i) ? 1 : 0});
                possible_ = explained;
                ++panel_.counts[histories_.state[i - 1]][histories_.state[i]];
                ++panel_.pairs;
            }
        }
        startRun(StartNew, 0);
    }

    /// A matrix costs about as much as one passage for each step; at constant rates, all of a profile's share that
    /// work.
    void sharePassages() {
        std::vector<double> ofProfile(profiles_.size());
        std::vector<int> fromNew(profiles_.size());
        for (std::size_t i = 0; i < uses_.size(); ++i) {
            ofProfile[panel_.passages[i].profile] += uses_[i].fromNew ? 0 : uses_[i].count;
            fromNew[panel_.passages[i].profile] += uses_[i].fromNew ? 1 : 0;
        }
        panel_.withMatrix.resize(profiles_.size());
        panel_.onTrunk.resize(profiles_.size());
        for (int i = 0; i < std::ssize(uses_); ++i) {
            HistoryPanel::Passage& one = panel_.passages[i];
            if (uses_[i].fromNew && fromNew[one.profile] + uses_[i].count > 4) {
                one.trunk = panel_.trunkNodes++;
                panel_.onTrunk[one.profile].push_back(i);
            } else if (!uses_[i].fromNew &&
                       (traitsOf(form_.law).byAge() ? uses_[i].count : ofProfile[one.profile] / 3) > model_.steps()) {
                one.matrix = panel_.matrices++;
                panel_.withMatrix[one.profile].push_back(i);
            }
        }
        for (std::vector<int>& trunk : panel_.onTrunk) {
            std::sort(trunk.begin(), trunk.end(),
                      [&](int a, int b) { return panel_.passages[a].end < panel_.passages[b].end; });
        }
    }

    const Histories& histories_;
    const HistoryModel& model_;
    const HistoryForm& form_;
    double resolution_;
    Grading grading_;
    /// For each band: those that it can lead to, and those that can be read as it.
    std::vector<Bands> leadsTo_;
    std::vector<Bands> readAs_;
    HistoryPanel panel_;
    std::vector<double> row_;
    std::map<std::vector<double>, int> profiles_;
    std::unordered_map<std::array<double, 3>, int, boost::hash<std::array<double, 3>>> passages_;
    std::vector<Uses> uses_;
    std::unordered_map<std::vector<int>, std::size_t, boost::hash<std::vector<int>>> runs_;
    /// The run being built, and the true bands that its readings allow now.
    std::vector<Link> run_;
    int start_ = StartNew;
    Bands possible_ = 0;
};

} // namespace

HistoryPanel historyPanelOf(const Histories& histories, const HistoryModel& model) {
    constexpr double mostEntries = 1e6;
    double resolution = model.form().rounded ? 0.04 : 0;
    HistoryPanel panel = PanelBuilder(histories, model, resolution).build();
    while (1.0 * panel.matrices * model.steps() * model.steps() > mostEntries && resolution < 0.1) {
        resolution = std::max(0.001, 3 * resolution);
        panel = PanelBuilder(histories, model, resolution).build();
    }
    return panel;
}

} // namespace sojourn::laws
