#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/fit/inspections/panel.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/wear_model.hpp"
#include "core/study/study_stages.hpp"
#include "core/wear/law_traits.hpp"
#include "core/wear/weibull_steps.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

bool modelsWear(const Project& project) {
    return isPlanProject(project) || isWearModel(project);
}

bool wearIsGiven(const Project& project) {
    return hasInspections(project) && project.sections.get<RecordsSettings>().choices.wearGiven;
}

Compiled modelledWear(const Project& project) {
    if (!modelsWear(project)) {
        throw Error::cannotBeMet({}, "The project has neither records of inspections nor a model of wear alone.",
                                 "Add records, or start from the template of simple wear.");
    }
    return compile(wearAlone(project));
}

/// Each grade to the next at a constant rate, with the middle of its typed range for the mean stay.
WearLaw typedWear(const std::vector<std::string>& grades, const std::vector<Judgement>& stays) {
    WearLaw wear{Law::PerState, static_cast<int>(grades.size())};
    for (int grade = 0; grade + 1 < wear.states; ++grade) {
        const auto stay = std::find_if(stays.begin(), stays.end(), [&](const Judgement& one) {
            return laws::gradeNamed(grades, one.state, "--lasts") == grade;
        });
        if (stay == stays.end() || !(stay->low > 0 && stay->high >= stay->low)) {
            throw Error::cannotBeMet(
                {}, fmt::format("Nothing says how long an asset stays in {}.", inQuotes(grades[grade])),
                "On the Wear page, type how long each grade but the last usually lasts.");
        }
        wear.moves.push_back({grade, grade + 1});
        wear.logA.push_back(-std::log(stay->low * stay->high) / 2);
        wear.b.push_back(1);
    }
    return wear;
}

/// The fit that a model was written from, if it knows more than the model: other kinds of asset, or finer steps.
std::shared_ptr<const LawStudy> fitBehind(const Study& study, const Project& project, const Progress& progress) {
    const auto& records = project.sections.get<RecordsSettings>();
    const auto& settings = project.sections.get<LawSettings>();
    if (!hasInspections(project) || wearIsGiven(project) || project.sections.get<FitSource>().records.empty() ||
        staleFitWarning(project) || records.choices.unit != project.timeUnit ||
        (records.choices.covariates.empty() && settings.pick != LawPick::Best && !settings.options.repairs)) {
        return nullptr;
    }
    Study fitted = study;
    if (!settings.law && settings.pick != LawPick::Best && !wearHasMemory(project)) {
        fitted.written.sections.edit<LawSettings>([](LawSettings& own) { own.law = Law::PerState; });
    }
    std::shared_ptr<const LawStudy> laws = fitted.chosenLaw(progress);
    return laws->fit.states == gradesOf(project) ? laws : nullptr;
}

/// The fit itself while the model is as it was written. Otherwise the model, with the fit's multipliers.
std::shared_ptr<const Deterioration> modelWithFit(const WearLaw& model, Grading grading,
                                                  const std::shared_ptr<const LawStudy>& laws) {
    const WearLaw written = wearOf(laws->fit, laws->asset);
    const auto near = [](double a, double b) { return a == b || std::abs(a - b) < 1e-7; };
    if (written.moves == model.moves && std::ranges::equal(written.logA, model.logA, near) &&
        std::ranges::equal(written.b, model.b, near)) {
        return deteriorationOf(laws->fit, laws->asset);
    }
    const auto wearOfAsset = [=](std::span<const double> covariates) {
        WearLaw wear = model;
        const WearLaw own = covariates.empty() ? written : wearOf(laws->fit, covariates);
        for (std::size_t move = 0; move < wear.moves.size(); ++move) {
            const auto same = static_cast<std::size_t>(std::find(own.moves.begin(), own.moves.end(), wear.moves[move]) -
                                                       own.moves.begin());
            wear.logA[move] +=
                same < own.moves.size() && std::isfinite(own.logA[same]) ? own.logA[same] - written.logA[same] : 0;
        }
        return wear;
    };
    return std::make_shared<const Deterioration>(wearOfAsset, std::move(grading));
}

} // namespace

std::shared_ptr<const Labels> Study::grades(const Progress& progress) const {
    return followsRecords() || (wearIsGiven(written) && !modelsWear(written))
               ? gradeLabels(assets(progress)->histories->states)
               : modelledWear(project()).chain.labels;
}

TimeUnit Study::wearUnit() const {
    return followsRecords() || wearIsGiven(written) ? written.sections.get<RecordsSettings>().choices.unit
                                                    : written.timeUnit;
}

std::shared_ptr<const Deterioration> Study::deterioration(const Progress& progress) const {
    if (followsRecords()) {
        const std::shared_ptr<const LawStudy> chosen = chosenLaw(progress);
        return *stages->wear.get({chosen, {}, {}, nullptr, {}, wearUnit()}, progress,
                                 [&] { return deteriorationOf(chosen->fit, chosen->asset); });
    }
    const Project own = project();
    const std::shared_ptr<const Register> records = wearIsGiven(own) ? assets(progress) : nullptr;
    if (records && !modelsWear(own)) {
        const std::vector<Judgement> stays = lawOptionsOf(own).judgements;
        return *stages->wear.get({nullptr, {}, {}, records, stays, wearUnit()}, progress,
                                 [&] { return makeDeterioration(typedWear(records->histories->states, stays)); });
    }
    const std::shared_ptr<const LawStudy> laws = modelsWear(own) ? fitBehind(*this, own, progress) : nullptr;
    return *stages->wear.get({laws, own.parameters, own.model, records, {}, wearUnit()}, progress, [&] {
        WearLaw wear = wearLawOf(modelledWear(own).chain);
        if (records && records->histories->states != gradesOf(own)) {
            throw Error({},
                        fmt::format("The records have the grades {}, and the wear has {}.",
                                    listed(records->histories->states), listed(gradesOf(own))),
                        "Give the records the same scale, in the same order.")
                .mendedBy({"--states"});
        }
        for (std::size_t move = 0; move < wear.moves.size(); ++move) {
            wear.logA[move] += wear.b[move] * std::log(own.calendar.factor(wearUnit(), own.timeUnit));
        }
        return laws ? modelWithFit(wear, gradingOf(own), laws) : makeDeterioration(std::move(wear), gradingOf(own));
    });
}

std::vector<std::string> Study::warningsOfWear(const Progress& progress) const {
    std::vector<std::string> warnings;
    if (!followsRecords()) {
        warnings =
            modelsWear(written)
                ? modelledWear(project()).warnings
                : std::vector<std::string>{"The wear is as typed, at constant rates, and no records have checked it."};
    } else {
        warnings = chosenLaw(progress.part(0, 0.5))->fit.warnings;
        try {
            if (const std::shared_ptr<const BackTests> tests = backTest(progress.part(0.5, 1));
                tests && tests->fair().verdict() == BackTest::Verdict::Poor) {
                warnings.insert(warnings.begin(),
                                verdictOf(tests->fair()) + " Treat what rests on this fit as a rough guide.");
            }
        } catch (const Error& error) {
            warnings.push_back("The fit has no back-test. " + error.problems().front().reason());
        }
    }
    const std::shared_ptr<const Deterioration> wear = deterioration(progress.silent());
    for (int grade = 0; grade < wear->grades() && traitsOf(wear->law()).semiMarkov(); ++grade) {
        const std::optional<Stay> stay = wear->wear().stay(grade);
        if (const int steps = wear->steps().entry(grade + 1) - wear->steps().entry(grade);
            stay && steps > 1 && (steps * relativeVariance(stay->second) < 2 || stay->second < 0.6)) {
            warnings.push_back(fmt::format("The stay in {} has the shape {}, which is followed only roughly: the "
                                           "forecast has its mean length right, but not its spread.",
                                           inQuotes(grades(progress.silent())->states[grade]),
                                           formatNumber(stay->second, 2)));
        }
    }
    return warnings;
}

} // namespace sojourn
