#include "core/fit/inspections/histories/best_model.hpp"

#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/fit/inspections/fit_steps.hpp"
#include "core/fit/inspections/histories/history_fit.hpp"
#include "core/fit/inspections/inspection_laws.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/wear/law_traits.hpp"
#include <algorithm>
#include <cmath>
#include <deque>
#include <fmt/core.h>

namespace sojourn {

namespace {

using namespace laws;
using Repairs = HistoryForm::Repairs;

/// The choice is made on about this many readings.
constexpr std::size_t mostReadings = 20'000;

/// The pairs of real readings with no recorded work between, by grade.
struct Evidence {
    Matrix pairs;
    double all = 0;
    double improving = 0;
};

Evidence evidenceOf(const Histories& histories, const LawOptions& options) {
    const Panel panel = panelOf(histories, options, false, false);
    Evidence evidence{Matrix(panel.states, panel.states), 0, static_cast<double>(panel.improvements)};
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset] + 1; i < histories.first[asset + 1]; ++i) {
            if (!histories.isAdded(i - 1) && workBefore(histories, asset, i) == nullptr) {
                ++evidence.pairs(histories.state[i - 1], histories.state[i]);
                ++evidence.all;
            }
        }
    }
    return evidence;
}

struct Trial {
    HistorySearch search;
    std::optional<BackTest> test;
    bool close = false;

    [[nodiscard]] const HistoryForm& form() const { return search.model->form(); }
    /// Of the readings after each run's first. A reading that it cannot explain pays for being so rare.
    [[nodiscard]] double later() const {
        const auto breaks = static_cast<double>(search.breaks);
        const double unexplained =
            breaks > 0 ? breaks * (2 + std::log(1 + static_cast<double>(search.pairs) / breaks)) : 0;
        return search.score.all - search.score.starts - search.score.fromNew - unexplained;
    }
    /// It compares among trials on the same scale that are, or are not, followed from new.
    [[nodiscard]] double criterion(double perParameter) const {
        const double value = perParameter * search.model->parameters() - 2 * (later() + search.score.fromNew);
        return std::isfinite(value) ? value : infinity;
    }
};

class Chooser {
public:
    Chooser(const Histories& histories, const LawOptions& options, const Progress& progress)
        : all_(histories),
          sample_(sampleOf(histories, 1 + histories.assets.size() * mostReadings / histories.time.size())),
          evidence_(evidenceOf(histories, options)), asked_(formOf(histories, Law::PerState, options)),
          progress_(progress) {
        asked_.options.judgements.clear();
        asked_.rounded = true;
        dated_ = options.exact.empty() && options.misread.empty() && failuresLookDated(histories);
        if (dated_) {
            asked_.options.exact = {histories.states.back()};
        }
        // Single inspections say nothing but through their ages.
        asked_.fromNew = histories.timesAreAges && evidence_.all < 0.5 * static_cast<double>(histories.assets.size());
        if (sample_.assets.size() < histories.assets.size() &&
            evidence_.all < 0.05 * static_cast<double>(histories.time.size()) && !asked_.fromNew) {
            sample_ = histories;
        }
    }

    LawFit run() {
        const std::vector<HistoryForm> structures = structuresToTry();
        const Trial* best = bestOf(tryAll(structures, nullptr));
        const Trial* plain = best;
        if (all_.timesAreAges) {
            best = tryLaws(*plain, true);
            agesMislead_ = !asked_.fromNew && misleads(*best, *plain);
        }
        if (!all_.timesAreAges || agesMislead_) {
            best = tryLaws(*plain, false);
        }
        fromNew_ = best->form().fromNew;
        tryStructuresAgain(*best, structures);
        tryFineScale();
        testAll();
        return finish(choose());
    }

private:
    [[nodiscard]] double perParameter() const {
        return std::log(static_cast<double>(std::max<std::size_t>(sample_.time.size(), 8)));
    }

    /// A failure is taken to be sure, unless assets are often read one grade better after it.
    [[nodiscard]] std::vector<GradeMove> misreadings() const {
        if (!asked_.options.misread.empty()) {
            return asked_.misread;
        }
        std::vector<bool> sure = exactStates(all_, asked_.options.exact);
        const int last = evidence_.pairs.rows() - 1;
        const double back = evidence_.pairs(last, last - 1);
        sure.back() =
            sure.back() || back < 3 || back < 0.02 * dot(evidence_.pairs.row(last), std::vector<double>(last + 1, 1));
        return neighboursOf(sure);
    }

    [[nodiscard]] std::vector<HistoryForm> structuresToTry() const {
        std::vector<HistoryForm> forms;
        const std::vector<GradeMove> misread = misreadings();
        for (const auto& [misreads, repairs] : {std::pair{false, Repairs::None},
                                                {true, Repairs::None},
                                                {false, Repairs::Pooled},
                                                {true, Repairs::Renewals},
                                                {true, Repairs::Pooled}}) {
            const bool mends = repairs != Repairs::None;
            const bool wanted = asked_.options.misreads() && !misread.empty();
            const bool needed = evidence_.improving > 0 || (misreads == wanted && mends == asked_.options.repairs);
            if (needed && (misreads ? !misread.empty() : !wanted) && (mends || !asked_.options.repairs)) {
                HistoryForm& form = forms.emplace_back(asked_);
                form.misread = misreads ? misread : std::vector<GradeMove>();
                form.repairs = repairs;
            }
        }
        return forms;
    }

    std::vector<const Trial*> tryAll(const std::vector<HistoryForm>& forms, const Trial* near) {
        std::vector<HistorySearch> searches(forms.size());
        parallelFor(forms.size(), 1, progress_.silent(), [&](std::size_t i, std::size_t) {
            searches[i] =
                searchHistories(sample_, forms[i], near != nullptr ? &near->search : nullptr, progress_.silent());
        });
        std::vector<const Trial*> tried;
        tried.reserve(searches.size());
        for (HistorySearch& search : searches) {
            tried.push_back(&trials_.emplace_back(Trial{std::move(search)}));
        }
        progress_.report(std::min(0.6, 0.05 * static_cast<double>(trials_.size())));
        return tried;
    }

    [[nodiscard]] const Trial* bestOf(const std::vector<const Trial*>& trials) const {
        return *std::min_element(trials.begin(), trials.end(), [&](const Trial* a, const Trial* b) {
            return a->criterion(perParameter()) < b->criterion(perParameter());
        });
    }

    const Trial* tryLaws(const Trial& plain, bool fromNew) {
        const bool known = plain.form().fromNew == fromNew;
        std::vector<HistoryForm> forms;
        // The slowest first, so that the threads end together.
        for (auto law = allLaws.rbegin(); law != allLaws.rend(); ++law) {
            if (!(known && *law == plain.form().law) && (fromNew || !traitsOf(*law).byAge())) {
                HistoryForm& form = forms.emplace_back(plain.form());
                form.law = *law;
                form.fromNew = fromNew;
            }
        }
        std::vector<const Trial*> tried = tryAll(forms, &plain);
        tried.insert(tried.end(), known ? 1 : 0, &plain);
        return bestOf(tried);
    }

    /// Whether the years before the first inspections pull the fit away from what the inspections themselves show, as
    /// they do when old work or old failures are not on record.
    bool misleads(const Trial& fromNew, const Trial& plain) {
        double best = plain.later();
        if (fromNew.form().law != plain.form().law) {
            HistoryForm form = fromNew.form();
            form.fromNew = false;
            best = std::max(best, Trial{searchHistories(sample_, form, &fromNew.search, progress_.silent())}.later());
        }
        return best - fromNew.later() > 6 + fromNew.search.model->parameters();
    }

    /// Under another law, misgrading and repairs may have other shares.
    void tryStructuresAgain(const Trial& best, const std::vector<HistoryForm>& structures) {
        if (best.form().law == Law::PerState && best.form().fromNew == asked_.fromNew) {
            return;
        }
        double lowest = infinity;
        for (std::size_t i = 0; i < structures.size(); ++i) {
            lowest = std::min(lowest, trials_[i].criterion(2));
        }
        std::vector<HistoryForm> forms;
        for (std::size_t i = 0; i < structures.size(); ++i) {
            if (trials_[i].criterion(2) < lowest + tolerance() &&
                (structures[i].misread != best.form().misread || structures[i].repairs != best.form().repairs)) {
                HistoryForm& form = forms.emplace_back(best.form());
                form.misread = structures[i].misread;
                form.repairs = structures[i].repairs;
            }
        }
        tryAll(forms, &best);
    }

    void tryFineScale() {
        const LawOptions& options = asked_.options;
        if (asked_.fromNew || !options.allow.empty() || !options.exact.empty() || !options.misread.empty() ||
            options.perTransition) {
            return;
        }
        HistoryForm form{.options = options, .fine = fineScaleOf(sample_), .rounded = true};
        std::vector<HistoryForm> forms;
        for (const auto& [blurred, repairs] : {std::pair{true, Repairs::Pooled},
                                               {true, Repairs::BetweenGrades},
                                               {false, Repairs::Pooled},
                                               {true, Repairs::None}}) {
            form.blurred = blurred;
            form.repairs = repairs;
            if (form.fine &&
                (repairs != Repairs::None || (evidence_.improving < 0.02 * evidence_.all && !options.repairs))) {
                forms.push_back(form);
            }
        }
        tryAll(forms, nullptr);
    }

    /// Of AIC. No model is true of a real register, so it grows with the records.
    [[nodiscard]] double tolerance() const { return 10 + 0.005 * static_cast<double>(sample_.time.size()); }

    [[nodiscard]] bool inTheRunning(const Trial& trial) const {
        const HistoryForm& form = trial.form();
        return (form.fine || form.fromNew == fromNew_) &&
               std::none_of(trials_.begin(), trials_.end(), [&](const Trial& other) {
                   return !form.fine && !other.form().fine && other.form().fromNew == fromNew_ &&
                          other.criterion(2) < trial.criterion(2) - tolerance();
               });
    }

    void testAll() {
        const std::optional<Cut> cut = usualCut(sample_);
        if (!cut) {
            return;
        }
        const Histories earlier = earlierPart(sample_, *cut);
        const bool removed = endAtFailure(sample_);
        parallelFor(trials_.size(), 1, progress_.part(0.6, 0.8), [&](std::size_t i, std::size_t) {
            Trial& trial = trials_[trials_.size() - 1 - i];
            if (!traitsOf(trial.form().law).needsAges() || inTheRunning(trial)) {
                trial.test = predictLater(
                    sample_, *cut, *deteriorationOf(searchAgain(earlier, trial.search, progress_.silent()), earlier),
                    removed, progress_.silent());
            }
        });
        if (trials_.front().test && trials_.front().test->verdict() == BackTest::Verdict::TooFew) {
            std::for_each(trials_.begin(), trials_.end(), [](Trial& trial) { trial.test.reset(); });
        }
    }

    /// Within two standard errors of the difference, asset by asset, or within one per cent.
    static bool predictsAsWell(const BackTest& test, const BackTest& best) {
        double squares = 0;
        for (std::size_t asset = 0; asset < test.scoreOfAsset.size(); ++asset) {
            squares += std::pow(test.scoreOfAsset[asset] - best.scoreOfAsset[asset], 2);
        }
        return test.brier - best.brier <= std::max(2 * std::sqrt(squares) / test.all.count, 0.01 * best.brier);
    }

    const Trial& choose() {
        const BackTest* best = nullptr;
        for (const Trial& trial : trials_) {
            if (trial.test && (best == nullptr || trial.test->brier < best->brier) && inTheRunning(trial)) {
                best = &*trial.test;
            }
        }
        std::vector<const Trial*> close;
        std::vector<const Trial*> fine;
        for (Trial& trial : trials_) {
            trial.close =
                inTheRunning(trial) && (best == nullptr || (trial.test && predictsAsWell(*trial.test, *best)));
            if (trial.close) {
                (trial.form().fine ? fine : close).push_back(&trial);
            }
        }
        return *bestOf(fine.empty() ? close : fine);
    }

    [[nodiscard]] std::vector<std::string> reasonsFor(const Trial& chosen) const {
        const HistoryForm& form = chosen.form();
        std::vector<std::string> reasons{fmt::format(
            "Of {} models tried, this one was chosen: {}. {}", trials_.size(), describeForm(form),
            chosen.test
                ? fmt::format("Of those that best predict the inspections after {}, it fits all the records best for "
                              "its number of parameters.",
                              chosen.test->cut.text)
                : "It fits best for its number of parameters; the records are too few to test it on later years.")};
        if (form.fine) {
            reasons.push_back(fmt::format(
                "The measurement tells more than the grade, so wear is followed through {} finer bands of it.",
                form.fine->gradeOf.size()));
        } else if (traitsOf(form.law).needsAges()) {
            reasons.push_back(capitalised(std::string(traitsOf(form.law).claim)) + ".");
        }
        if (evidence_.improving > 0 && (form.misreads() || form.repairs != Repairs::None)) {
            reasons.push_back(fmt::format("{} of the pairs of inspections show an improvement. They are explained by "
                                          "{}, which the life leaves out.",
                                          formatPercent(evidence_.improving / std::max(evidence_.all, 1.0), 2),
                                          form.repairs == Repairs::None ? "misgrading"
                                          : form.misreads()             ? "misgrading and unrecorded repairs"
                                                                        : "unrecorded repairs"));
        }
        if (dated_) {
            reasons.push_back(fmt::format(
                "Readings of {} come between the usual inspections, so they are taken for the dates of failures.",
                inQuotes(all_.states.back())));
        }
        if (agesMislead_) {
            reasons.emplace_back("The years from new to the first inspection are not used: they disagree with the wear "
                                 "seen since, as they do when old work or old failures are not on record.");
        }
        return reasons;
    }

    LawFit finish(const Trial& chosen) {
        ModelChoice choice{.reasons = reasonsFor(chosen), .holdOut = chosen.test};
        LawFit fit = fitHistories(all_, chosen.form(), progress_.part(0.8, 0.9), &chosen.search);
        const std::vector<double> typical = fit.typicalAsset();
        std::vector<std::optional<LawFit>> rivals(trials_.size());
        parallelFor(trials_.size(), 1, progress_.part(0.9, 1), [&](std::size_t i, std::size_t) {
            if (const Trial& trial = trials_[i]; trial.close && &trial != &chosen) {
                rivals[i] = fitHistories(sample_, trial.form(), progress_.silent(), &trial.search);
            }
        });
        for (std::size_t i = 0; i < trials_.size(); ++i) {
            const Trial& trial = trials_[i];
            const std::optional<LawFit>& rival = rivals[i];
            choice.chosen = &trial == &chosen ? i : choice.chosen;
            choice.candidates.push_back({trial.form(), trial.test ? trial.test->brier : undefined,
                                         &trial == &chosen ? fit.meanLife.value
                                         : rival
                                             ? rival->meanLife.value
                                             : meanLifeOf(trial.search.model->wear(trial.search.summit.point, typical)),
                                         trial.close});
            if (rival && rival->meanLife.determined) {
                choice.rivals.push_back(*rival);
            }
        }
        fit.choice = std::make_shared<const ModelChoice>(std::move(choice));
        fit.meanStays = meanStaysFor(fit);
        fit.meanLife = meanLifeFor(fit);
        return fit;
    }

    const Histories& all_;
    Histories sample_;
    Evidence evidence_;
    /// What every candidate starts from.
    HistoryForm asked_;
    const Progress& progress_;
    std::deque<Trial> trials_;
    bool dated_ = false;
    bool agesMislead_ = false;
    bool fromNew_ = false;
};

} // namespace

std::string describeForm(const HistoryForm& form) {
    std::vector<std::string> parts;
    if (form.misreads()) {
        parts.emplace_back("misgrading");
    }
    if (form.repairs != Repairs::None) {
        parts.emplace_back(form.repairs == Repairs::Renewals        ? "unrecorded renewals"
                           : form.repairs == Repairs::BetweenGrades ? "large unrecorded repairs"
                                                                    : "unrecorded repairs");
    }
    return fmt::format("{}{}{}", form.fine ? "a rate per band of the measurement" : traitsOf(form.law).inSentence,
                       form.fromNew ? " from new" : "", parts.empty() ? "" : ", with " + listed(parts));
}

LawFit fitBestModel(const Histories& histories, const LawOptions& options, const Progress& progress) {
    return Chooser(histories, options, progress).run();
}

LawFit fitLike(const LawFit& fit, const Histories& histories, const LawOptions& options, const Progress& progress) {
    if (!fit.peak->histories) {
        return fitLaw(histories, fit.law, options, progress);
    }
    HistoryForm form = fit.peak->histories->form();
    form.options.judgements = options.judgements;
    const HistorySearch near{fit.peak->histories, fit.peak->summit};
    LawFit again = fitHistories(histories, form, progress, &near);
    if (fit.choice) {
        // The rivals were fitted to other evidence.
        ModelChoice choice = *fit.choice;
        choice.rivals.clear();
        again.choice = std::make_shared<const ModelChoice>(std::move(choice));
    }
    return again;
}

} // namespace sojourn
