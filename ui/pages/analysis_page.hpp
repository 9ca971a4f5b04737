#pragma once

#include "core/answer/answer.hpp"
#include "ui/pages/page.hpp"
#include "ui/widgets/flow_layout.hpp"

class QPushButton;
class QTabBar;

namespace sojourn::ui {

class AnswerView;
class Banner;
class Label;
class ProjectTable;
struct ListDescription;

/// A page that shows the Answer of a function of the core, under a row of controls. It runs that
/// function on a worker thread after each change, and dims an answer that no longer matches the inputs.
class AnalysisPage : public Page {
    Q_DECLARE_TR_FUNCTIONS(AnalysisPage)
public:
    /// A function of a study, or only of its project.
    struct Analysis : std::function<Answer(const Study&, const Progress&)> {
        Analysis() = default;
        template <std::invocable<const Study&, const Progress&> OfStudy>
        Analysis(OfStudy answer) : function(std::move(answer)) {}
        template <std::invocable<const Project&, const Progress&> OfModel>
        Analysis(OfModel answer)
            : function(
                  [answer](const Study& study, const Progress& progress) { return answer(study.written, progress); }) {}
    };

    /// `activity` is for the status bar, such as "Searching".
    AnalysisPage(Workspace& workspace, Analysis analysis, const QString& activity);

protected:
    /// Brings the controls into line with the document.
    virtual void showSettings() {}
    /// The user has chosen an asset in the answer.
    virtual void openAsset(const std::string& /*id*/) {}
    /// If not, the page has a Run button rather than following each edit.
    [[nodiscard]] virtual bool isLive() const { return true; }
    /// What the analysis is given.
    [[nodiscard]] virtual const Project& subject() const { return project(); }

    [[nodiscard]] FlowLayout& controls() const { return *controls_; }
    /// Puts a larger editor between the sentence and the charts.
    void addInset(QWidget* widget);
    /// An inset that edits a list, as tall as its first rows and at most `lines` lines of text wide.
    ProjectTable* addList(ListDescription list, int lines);
    /// A button that folds these away and out again.
    QPushButton* addFold(const QString& text, const QString& help, const QList<QWidget*>& parts, bool open);
    /// A label that says the project's unit of time, or "steps".
    Label* timeUnitLabel();
    /// Gives the page a tab for each of several analyses. The first call names the one given to the constructor.
    void addView(const QString& title, Analysis analysis = {});
    /// Gives the view that is shown another analysis.
    void replaceView(Analysis analysis);
    /// A field that narrows the lists of assets.
    QWidget* addSearch();
    void setViewListed(int view, bool listed);
    [[nodiscard]] int currentView() const;
    void setCurrentView(int view);

    void refresh() override;
    void run();

private:
    void showStatus(const QString& text, bool trouble = false);

    std::vector<Analysis> analyses_;
    std::vector<Label*> timeUnits_;
    QTabBar* tabs_;
    FlowLayout* controls_;
    Banner* status_;
    QPushButton* runButton_;
    AnswerView* view_;
    Job job_;
    QTimer slow_;
    /// What the running or shown answer is of.
    std::optional<Project> asked_;
};

} // namespace sojourn::ui
