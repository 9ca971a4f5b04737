#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/present/fit/law_study_answers.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/law_project.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/fit/asset_fields.hpp"
#include "ui/pages/fit/assumption_lists.hpp"
#include "ui/pages/fit/law_choice.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include "ui/pages/study_page.hpp"
#include <QCheckBox>
#include <QPushButton>

namespace sojourn::ui {
namespace {

enum View { WhichLaw, DoesItFit, Refit };

/// What the controls need to know of the records.
struct Scale {
    std::vector<std::string> states;
    std::vector<FittedCovariate> covariates;
    TimeUnit unit = TimeUnit::Year;
};

AnalysisPage::Analysis onLaws(double shareOfFitting, std::function<Answer(const LawStudy&, const Progress&)> answer) {
    return [=](const Study& study, const Progress& progress) {
        return hasInspections(study.written)
                   ? answer(*study.laws(progress.part(0, shareOfFitting)), progress.part(shareOfFitting, 1))
                   : noInspectionsAnswer();
    };
}

Project chosenModel(const Study& study, const Progress& progress) {
    const std::shared_ptr<const LawStudy> laws = study.laws(progress);
    Project fitted = projectFromFit(laws->fit, laws->asset);
    keepFittedRecords(fitted, study.written.sections.get<RecordsSettings>());
    fitted.sections.set(study.written.sections.get<LawSettings>());
    fitted.currency = study.written.currency;
    return fitted;
}

class LawsPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(LawsPage)
public:
    explicit LawsPage(Workspace& workspace)
        : StudyPage(workspace, onLaws(1, [](const LawStudy& study, const Progress&) { return whichLawAnswer(study); }),
                    tr("Fitting")),
          reading_(workspace.jobs(), tr("Reading the records")), making_(workspace.jobs(), tr("Fitting")) {
        addView(tr("Which law?"));
        addView(tr("Does it fit?"), onLaws(0.7, doesItFitAnswer));
        addView(tr("Simulate and refit"), onLaws(0.1, [](const LawStudy& study, const Progress& progress) {
                    return refitsAnswer(study.fit, refitsOf(study, progress));
                }));
        always_.push_back(controls().addLabelled(tr("Law"), makeLawChoice(document())));
        always_.push_back(addNextStep(tr("Plan inspections"), "plan"));
        addFitControls();
        always_.push_back(addOpenAsModel(tr("The chosen law as states and rates."), chosenModel, "predict"));
        update_ = addUpdateModel(chosenModel);
        refitting_ = {
            controls().addLabelled(
                tr("Sets of records"),
                settings_.number(&LawSettings::refits, {.least = 2, .most = LawSettings::mostRefits, .whole = true})),
            controls().addButton(tr("Draw again"), tr("Simulates other records from the same law."),
                                 [this] {
                                     settings_.drawAgain(settings_->refits);
                                     run();
                                 }),
            controls().addButton(tr("Save simulated records…"), tr("Writes the first set as a CSV file."),
                                 [this] { saveRecords(); })};
        auto* purpose = new Label(tr("Could records like yours have revealed this law? This view simulates records "
                                     "from the fit, with the same assets and inspections, and fits each set again."),
                                  &Theme::muted);
        addInset(refitting_.emplace_back(purpose));
        connect(&document(), &Document::replaced, this, [this] { making_.cancel(); });
    }

protected:
    void showSettings() override {
        const auto& settings = *settings_;
        const auto& records = document().settings<RecordsSettings>();
        const bool present = hasInspections(project());
        if (records != subject_.sections.get<RecordsSettings>()) {
            readScale();
        }
        subject_.sections.set(records);
        subject_.sections.set(settings);

        const std::vector<std::string>& exact = settings.options.exact;
        const QStringList entries =
            QStringList(tr("None")) + (exact.size() > 1 ? qs(scale_.states) << qs(listed(exact)) : qs(scale_.states));
        exact_->showChoices(entries, exact.empty() ? 0 : static_cast<int>(entries.lastIndexOf(qs(listed(exact)))));
        perTransition_->setChecked(settings.options.perTransition);
        const bool fitting = present && currentView() == WhichLaw;
        for (QWidget* control : always_) {
            control->setVisible(present);
        }
        for (QWidget* control : refitting_) {
            control->setVisible(present && currentView() == Refit);
        }
        update_->setVisible(present && hasModel(project()));
        judge_->setVisible(fitting);
        judgements_->setVisible(fitting && judge_->isChecked());
        pattern_->setVisible(fitting);
        transitions_->setVisible(fitting && pattern_->isChecked());
        exactRow_->setVisible(fitting && pattern_->isChecked());
        perTransition_->setVisible(fitting && pattern_->isChecked() && !scale_.covariates.empty());
        asset_.refresh(present && currentView() != Refit);
    }

    [[nodiscard]] bool isLive() const override { return currentView() != Refit || !hasInspections(project()); }
    /// Only the records and this page's settings, so that other edits do not fit the laws again.
    [[nodiscard]] const Project& subject() const override { return subject_; }

private:
    void addFitControls() {
        judge_ =
            controls().addButton(tr("Experts' judgement"), tr("For thin records: say how long a grade usually lasts."),
                                 [this] { showSettings(); });
        pattern_ = controls().addButton(tr("Transitions"),
                                        tr("Allow repairs or skipped grades, and say which moments are known exactly."),
                                        [this] { showSettings(); });
        judge_->setCheckable(true);
        pattern_->setCheckable(true);
        judge_->setChecked(!settings_->options.judgements.empty());
        judgements_ = addList(judgementsList({}, scale_.unit), 32);
        transitions_ = addList(allowedTransitionsList({}), 32);
        exact_ = new Choice([this](int index) {
            if (index <= static_cast<int>(scale_.states.size())) {
                settings_.change([&](LawSettings& settings) {
                    settings.options.exact =
                        index == 0 ? std::vector<std::string>() : std::vector{scale_.states[index - 1]};
                });
            }
        });
        exact_->setToolTip(tr("A grade, such as failure, whose date is the moment that it was entered."));
        exactRow_ = controls().addLabelled(tr("Known to the moment"), exact_);
        perTransition_ = new QCheckBox(tr("A multiplier for each transition"));
        connect(perTransition_, &QCheckBox::clicked, this, [this](bool each) {
            settings_.change([&](LawSettings& settings) { settings.options.perTransition = each; });
        });
        controls().addWidget(perTransition_);
    }

    void readScale() {
        const auto read = [snapshot = study()](const Progress& progress) {
            const std::shared_ptr<const Histories> histories = snapshot.assets(progress)->histories;
            Scale scale{histories->states, {}, histories->unit};
            for (const Covariate& covariate : histories->covariates) {
                scale.covariates.push_back({covariate.name, covariate.levels});
            }
            return scale;
        };
        // The answer itself says why records cannot be read.
        reading_.start(
            read, [this](Scale scale) { showScale(std::move(scale)); }, [this](const Error&) { showScale({}); });
    }

    void showScale(Scale scale) {
        scale_ = std::move(scale);
        judgements_->setList(judgementsList(scale_.states, scale_.unit));
        transitions_->setList(allowedTransitionsList(scale_.states));
        asset_.setCovariates(scale_.covariates);
        showSettings();
    }

    void saveRecords() {
        askFileToSave(this, tr("Save simulated records"), tr("Simulated records"), tr("CSV files"), "csv",
                      [this](const QString& path) {
                          const auto save = [snapshot = study(), path](const Progress& progress) {
                              const LawStudy laws = *snapshot.laws(progress.part(0, 0.5));
                              writeFile(pathOf(path), [&](std::ostream& out) {
                                  writeSimulatedRecords(out, laws, progress.part(0.5, 1));
                              });
                              return path;
                          };
                          making_.start(save, workspace().writtenNotice(tr("The simulated records are in %1.")),
                                        workspace().failureNotice());
                      });
    }

    SettingsFields<LawSettings> settings_{document(), tr("Change the fit")};

    Job reading_;
    Job making_;
    Project subject_;
    Scale scale_;

    Choice* exact_ = nullptr;

    QPushButton* update_ = nullptr;
    QPushButton* judge_ = nullptr;
    QPushButton* pattern_ = nullptr;
    QCheckBox* perTransition_ = nullptr;
    QWidget* exactRow_ = nullptr;
    ProjectTable* judgements_ = nullptr;
    ProjectTable* transitions_ = nullptr;
    std::vector<QWidget*> always_;
    std::vector<QWidget*> refitting_;
    AssetFields asset_{document(), controls()};
};

} // namespace

Page* makeLawsPage(Workspace& workspace) {
    return new LawsPage(workspace);
}

} // namespace sojourn::ui
