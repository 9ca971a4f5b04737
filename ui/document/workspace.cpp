#include "ui/document/workspace.hpp"

#include "core/project/settings/records/fit_source.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "ui/document/text.hpp"

#include "core/present/report/headlines.hpp"
#include "core/project/settings/safety_settings.hpp"
#include <QDir>
#include <utility>

namespace sojourn::ui {
namespace {

/// Without the settings of pages, but for what the bands and the warnings depend on.
Sections assessedSections(const Project& project) {
    Sections kept;
    kept.set(UncertaintySettings{project.sections.get<UncertaintySettings>().correlations});
    kept.set(project.sections.get<SafetySettings>());
    if (project.sections.has<FitSource>()) {
        kept.set(project.sections.get<FitSource>());
        kept.set(project.sections.get<RecordsSettings>());
    }
    return kept;
}

/// Whether two studies have the same assessment. That of a model depends on few of the settings.
bool alike(std::optional<Study> first, std::optional<Study> second, bool ofModel) {
    if (!first || !second) {
        return first.has_value() == second.has_value();
    }
    if (ofModel) {
        first->written.sections = assessedSections(first->written);
        second->written.sections = assessedSections(second->written);
    }
    return first->scenario == second->scenario && first->written == second->written;
}

} // namespace

Workspace::Workspace() : job_(jobs_, tr("Solving")), fitting_(jobs_, tr("Fitting")) {
    connect(&document_, &Document::replaced, this, [this] {
        job_.cancel();
        fitting_.cancel();
        fitted_ = {};
        stages_ = makeStudyStages();
        subject_ = Subject::Records;
        assessment_ = {};
        baseline_ = {};
        baselineFigures_.clear();
        lastGood_ = document_.project();
        asked_ = knownBaseline_ = std::nullopt;
        current_ = false;
        Q_EMIT assessed();
    });
    connect(&document_, &Document::changed, this, &Workspace::reassess);
    connect(&job_, &Job::cancelledByUser, this, [this] {
        asked_.reset();
        Q_EMIT assessed();
    });
}

void Workspace::setBaseline(Baseline baseline) {
    baseline_ = std::move(baseline);
    reassess();
}

void Workspace::setSubject(Subject subject) {
    if (std::exchange(subject_, subject) != subject) {
        Q_EMIT subjectChanged();
        reassess();
    }
}

StudyKind Workspace::kindInView() const {
    return subject_ == Subject::Model ? StudyKind::Model : kindOf(document_.written());
}

Workspace::Assess Workspace::suitableAssessment() const {
    switch (kindInView()) {
    // While the columns are being chosen, each edit would start a fit.
    case StudyKind::Network: return subject_ == Subject::Records ? assessRegister : assessNetwork;
    case StudyKind::Machine: return assessMachine;
    default: return assess;
    }
}

std::optional<Study> Workspace::baselineStudy() const {
    switch (baseline_.kind) {
    case Baseline::Kind::Saved: return studyOf(document_.saved());
    case Baseline::Kind::Scenario: return Study{document_.written(), baseline_.scenario, stages_};
    case Baseline::Kind::Nothing: break;
    }
    return std::nullopt;
}

void Workspace::keepFitting() {
    Sections inputs;
    if (assess_ == assessNetwork && document_.isOpen()) {
        inputs.set(document_.settings<RecordsSettings>());
        inputs.set(document_.settings<LawSettings>());
    }
    if (std::exchange(fitted_, inputs) == inputs) {
        return;
    }
    fitting_.cancel();
    if (assess_ == assessNetwork) {
        // The assessment reports what goes wrong.
        fitting_.start([study = study()](const Progress& progress) { return study.warningsOfWear(progress); },
                       [](const std::vector<std::string>&) {}, [](const Error&) {});
    }
}

void Workspace::reassess() {
    if (!baseline_.scenario.empty() && !findNamed(document_.written().scenarios, baseline_.scenario)) {
        baseline_ = {};
    }
    if (const Assess suitable = suitableAssessment(); std::exchange(assess_, suitable) != suitable) {
        job_.cancel();
        asked_ = knownBaseline_ = std::nullopt;
        assessment_ = {};
        current_ = false;
        Q_EMIT assessed();
    }
    keepFitting();
    const bool ofModel = assess_ == assess;
    const std::optional<Study> baseline = baselineStudy();
    if (!document_.isOpen() || (alike(asked_, study(), ofModel) && alike(askedBaseline_, baseline, ofModel))) {
        return;
    }
    asked_ = study();
    askedBaseline_ = baseline;
    current_ = false;
    const bool known = alike(knownBaseline_, baseline, ofModel);
    job_.follow(
        [assess = assess_, study = study(), baseline, known, ofModel,
         figures = baselineFigures_](const Progress& progress) {
            const Assessment now = assess(study, progress);
            return std::pair(now, !baseline                         ? std::vector<Figure>()
                                  : known                           ? figures
                                  : alike(study, baseline, ofModel) ? now.figures
                                                                    : assess(*baseline, progress).figures);
        },
        [this, baseline, project = document_.project()](std::pair<Assessment, std::vector<Figure>> result) {
            std::tie(assessment_, baselineFigures_) = std::move(result);
            knownBaseline_ = baseline;
            lastGood_ = assessment_.problems.empty() ? project : lastGood_;
            current_ = !job_.running();
            Q_EMIT assessed();
        },
        [this](const Error& error) {
            assessment_ = {.problems = error.problems()};
            current_ = !job_.running();
            Q_EMIT assessed();
        });
}

bool Workspace::attempt(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Error& error) {
        failureNotice()(error);
        return false;
    }
}

std::function<void(const QString&)> Workspace::writtenNotice(const QString& text) {
    return [this, text](const QString& path) {
        Q_EMIT noticeRequested(text.arg(QDir::toNativeSeparators(path)), Tone::News);
    };
}

Job::Failed Workspace::failureNotice() {
    return [this](const Error& error) { Q_EMIT noticeRequested(messageOf(error), Tone::Trouble); };
}

} // namespace sojourn::ui
