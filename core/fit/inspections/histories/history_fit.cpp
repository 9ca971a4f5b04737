#include "core/fit/inspections/histories/history_fit.hpp"

#include "core/base/text.hpp"
#include "core/fit/inspections/fit_steps.hpp"
#include "core/fit/inspections/inspection_laws.hpp"
#include "core/wear/law_traits.hpp"
#include "core/wear/weibull_steps.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

using namespace laws;

constexpr int mostStepsInGrade = 30;

Height heightOf(const HistoryModel& model, const HistoryPanel& panel, const Progress& progress) {
    return [&](std::span<const double> point, std::span<double> gradient) {
        const double value = logLikelihoodOf(model, panel, point, gradient, progress).all;
        return value + model.addPrior(point, gradient);
    };
}

/// Two models of the same records share their law's coordinates, and perhaps more. Times may be scaled otherwise.
std::vector<Coordinate> startOf(const HistoryModel& model, const HistorySearch* near) {
    std::vector<Coordinate> start = model.coordinates();
    if (near == nullptr || near->model->form().law != model.form().law || near->model->bands() != model.bands()) {
        return start;
    }
    const HistoryForm& other = near->model->form();
    const bool sameReadings = other.misread == model.form().misread && other.blurred == model.form().blurred;
    std::size_t shared = model.law().list().size() + (sameReadings ? other.misread.size() : 0);
    if (sameReadings && other.repairs == model.form().repairs) {
        shared = other.fromNew == model.form().fromNew ? start.size() : model.parameters();
    }
    for (std::size_t i = 0; i < std::min(shared, near->summit.point.size()); ++i) {
        // What drifted to 0 in one search could not come back in the next.
        start[i].start =
            i < model.law().list().size() ? near->summit.point[i] : std::max(near->summit.point[i], start[i].start - 5);
    }
    const double shift = std::log(model.timeScale() / near->model->timeScale());
    std::vector<bool> shifted(start.size());
    for (std::size_t move = 0; move < model.law().aliveMoves().size(); ++move) {
        const int slot = model.law().rateSlot(move);
        start[slot].start += shifted[slot] ? 0 : shift;
        shifted[slot] = true;
    }
    return start;
}

HistorySearch searchWith(std::shared_ptr<const HistoryModel> model, const Histories& histories,
                         const HistorySearch* near, const Progress& progress) {
    const HistoryPanel panel = historyPanelOf(histories, *model);
    Summit summit = climbQuickly(heightOf(*model, panel, progress), startOf(*model, near), false, progress);
    std::vector<double> gradient(summit.point.size());
    HistoryScore score = logLikelihoodOf(*model, panel, summit.point, gradient, progress);
    // Models scale time differently, and their densities must compare.
    score.all -= panel.densities * std::log(model->timeScale());
    return {std::move(model), std::move(summit), score, panel.pairs, panel.breaks};
}

/// Returns whether any grade got more.
bool addSteps(HistoryForm& form, const HistorySearch& search) {
    const std::vector<GradeMove> moves = search.model->law().aliveMoves();
    bool added = false;
    for (std::size_t move = 0; move < moves.size(); ++move) {
        const double needed =
            1 / relativeVariance(std::exp(search.summit.point[search.model->law().exponentSlot(move)]));
        int& steps = form.stepsInGrade[moves[move].from];
        if (steps < std::min<double>(1.3 * needed, mostStepsInGrade)) {
            steps = std::min(static_cast<int>(std::ceil(2.1 * needed)), mostStepsInGrade);
            added = true;
        }
    }
    return added;
}

} // namespace

std::vector<GradeMove> neighboursOf(const std::vector<bool>& sure) {
    std::vector<GradeMove> pairs;
    for (int grade = 1; grade < std::ssize(sure); ++grade) {
        if (!sure[grade - 1] && !sure[grade]) {
            pairs.insert(pairs.end(), {{grade - 1, grade}, {grade, grade - 1}});
        }
    }
    return pairs;
}

HistoryForm formOf(const Histories& histories, Law law, const LawOptions& options) {
    static_cast<void>(panelOf(histories, options, traitsOf(law).needsAges(), false)); // For its refusals.
    const std::vector<bool> exact = exactStates(histories, options.exact);
    HistoryForm form{.law = law,
                     .options = options,
                     .repairs = options.repairs ? HistoryForm::Repairs::Each : HistoryForm::Repairs::None};
    for (const std::string& text : options.misread) {
        const GradeMove pair = moveNamed(histories.states, text, "--misread");
        if (pair.from == pair.to || exact[pair.from] || exact[pair.to]) {
            throw Error(Place::option("--misread"), fmt::format("{} is no misreading that can happen.", inQuotes(text)),
                        "Name two different grades, neither of which is known to the moment.");
        }
        if (std::count(form.misread.begin(), form.misread.end(), pair) == 0) {
            form.misread.push_back(pair);
        }
    }
    if (form.misread.empty() && options.misgrading) {
        form.misread = neighboursOf(exact);
    }
    form.fromNew = histories.timesAreAges && (form.misreads() || traitsOf(law).semiMarkov() || histories.isAdded(0));
    return form;
}

HistorySearch searchHistories(const Histories& histories, HistoryForm form, const HistorySearch* near,
                              const Progress& progress) {
    const bool stays = traitsOf(form.law).semiMarkov();
    const int grades = static_cast<int>(histories.states.size());
    form.rounded = form.rounded || stays;
    if (!stays) {
        form.stepsInGrade.clear();
    } else if (form.stepsInGrade.empty()) {
        form.stepsInGrade.assign(grades, std::clamp(40 / (grades - 1), 4, 9));
    }
    HistorySearch search = searchWith(std::make_shared<const HistoryModel>(histories, form), histories, near, progress);
    for (int round = 0; round < 2 && stays && addSteps(form, search); ++round) {
        search =
            searchWith(std::make_shared<const HistoryModel>(histories, form), histories, &search, progress.silent());
    }
    return search;
}

HistorySearch searchAgain(const Histories& histories, const HistorySearch& search, const Progress& progress) {
    return searchWith(search.model, histories, &search, progress);
}

std::shared_ptr<const Deterioration> deteriorationOf(const HistorySearch& search, const Histories& histories) {
    LawFit fit;
    fit.covariates.resize(histories.covariates.size());
    fit.peak = std::make_shared<const Peak>(Peak{search.model->law(), search.summit, search.model});
    fit.grading = search.model->grading(search.summit.point);
    return deteriorationOf(fit);
}

LawFit fitHistories(const Histories& histories, const HistoryForm& form, const Progress& progress,
                    const HistorySearch* near) {
    HistorySearch rough;
    if (near == nullptr && traitsOf(form.law).semiMarkov()) {
        near = &(rough = searchHistories(histories, form, nullptr, progress.part(0, 0.5)));
    }
    const auto model = std::make_shared<const HistoryModel>(histories, near == &rough ? rough.model->form() : form);
    const HistoryPanel panel = historyPanelOf(histories, *model);

    LawFit fit;
    fit.law = form.law;
    describeRecords(fit, histories, panelOf(histories, form.options, traitsOf(form.law).byAge(), false));
    fit.counts = panel.counts;
    fit.pairs = panel.pairs;
    fit.improvements = panel.breaks;
    fit.freeParameters = static_cast<int>(model->coordinates().size());

    const std::vector<Prior> priors = priorsOf(fit, form.options);
    const std::vector<double> typical = fit.typicalAsset();
    const auto wearAt = [&](std::span<const double> point) { return model->wear(point, typical); };
    const Height ofRecords = heightOf(*model, panel, progress);
    const auto height = [&](std::span<const double> point, std::span<double> gradient) {
        const double value = ofRecords(point, gradient);
        return value + logPriorOf(priors, wearAt, point, gradient);
    };
    Summit summit = climbQuickly(height, startOf(*model, near), true, progress.part(0.5, 1));
    std::vector<double> gradient(summit.point.size());
    fit.logLikelihood = logLikelihoodOf(*model, panel, summit.point, gradient, progress).all -
                        panel.densities * std::log(model->timeScale());
    fit.converged = summit.converged;
    fit.moves = wearAt(summit.point).moves;
    fit.grading = model->grading(summit.point);
    fit.peak = std::make_shared<const Peak>(Peak{model->law(), std::move(summit), model});
    finishFit(fit, histories, form.options);
    return fit;
}

} // namespace sojourn
