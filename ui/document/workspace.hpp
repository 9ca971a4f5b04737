#pragma once

#include "core/present/report/assessment.hpp"
#include "core/study/study_kind.hpp"
#include "ui/document/document.hpp"
#include "ui/document/job.hpp"

namespace sojourn::ui {

/// What the headline figures are compared with.
struct Baseline {
    enum class Kind { Saved, Scenario, Nothing };
    Kind kind = Kind::Saved;
    /// Empty for the project's own values.
    std::string scenario;
    bool operator==(const Baseline&) const = default;
};

/// What the page in view is about, which the headline and the inputs follow.
enum class Subject {
    Records,
    /// The fit to records.
    Fit,
    /// Plans, budgets and lists, for records or for a model of wear.
    Planning,
    Model
};

/// All that the parts of one window share: the document, its jobs and its live assessment. Pages
/// reach the rest of the window only through the requests below.
class Workspace : public QObject {
    Q_OBJECT
public:
    enum class Tone { News, Trouble };

    Workspace();

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] const Document& document() const { return document_; }
    [[nodiscard]] JobBoard& jobs() { return jobs_; }
    [[nodiscard]] Study study() const { return {document_.written(), document_.scenario(), stages_}; }
    /// Of another project, such as a part of this one, with the stages that this window has worked out.
    [[nodiscard]] Study studyOf(Project project) const { return {std::move(project), {}, stages_}; }

    [[nodiscard]] Subject subject() const { return subject_; }
    void setSubject(Subject subject);
    /// The project's kind, or Model while a page of its model is in view.
    [[nodiscard]] StudyKind kindInView() const;

    /// The newest assessment, and whether it is of the project as it is now.
    [[nodiscard]] const Assessment& assessment() const { return assessment_; }
    [[nodiscard]] bool assessmentIsCurrent() const { return current_; }
    /// The last project that had no problems.
    [[nodiscard]] const Project& lastGood() const { return lastGood_; }

    [[nodiscard]] const Baseline& baseline() const { return baseline_; }
    void setBaseline(Baseline baseline);
    [[nodiscard]] const std::vector<Figure>& baselineFigures() const { return baselineFigures_; }

    /// Runs `work`, and shows an Error that it throws in the window's notice bar. False if it threw.
    bool attempt(const std::function<void()>& work);
    /// For a job whose failure belongs in the notice bar.
    [[nodiscard]] Job::Failed failureNotice();
    /// For a job that writes a file and returns its path, which takes the place of %1 in the notice.
    [[nodiscard]] std::function<void(const QString&)> writtenNotice(const QString& text);

Q_SIGNALS:
    void assessed();
    void subjectChanged();

    /// Requests to the window.
    void pageRequested(const QString& key);
    /// Opens a project that has been made from this one, in a window of its own.
    void projectRequested(const sojourn::Project& project, const QString& pageKey);
    void placeRequested(const sojourn::Place& place);
    void noticeRequested(const QString& text, sojourn::ui::Workspace::Tone tone);

private:
    using Assess = Assessment (*)(const Study&, const Progress&);

    [[nodiscard]] Assess suitableAssessment() const;
    void reassess();
    [[nodiscard]] std::optional<Study> baselineStudy() const;

    Document document_;
    std::shared_ptr<StudyStages> stages_ = makeStudyStages();
    JobBoard jobs_;
    Job job_;
    /// Fits a network's wear, and only starts afresh when what it is fitted to changes. Typing a cost would otherwise
    /// cancel a long fit each time.
    Job fitting_;
    Sections fitted_;
    void keepFitting();
    Subject subject_ = Subject::Records;
    Assess assess_ = nullptr;
    Assessment assessment_;
    bool current_ = false;
    Project lastGood_;
    Baseline baseline_;
    std::vector<Figure> baselineFigures_;
    /// What the last job was given, and what its baseline figures are of.
    std::optional<Study> asked_;
    std::optional<Study> askedBaseline_;
    std::optional<Study> knownBaseline_;
};

} // namespace sojourn::ui
