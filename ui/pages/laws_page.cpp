#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/fit/law_project.hpp"
#include "core/fit/records_fit.hpp"
#include "core/present/law_study_answers.hpp"
#include "core/records/inspections.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/project_table.hpp"

#include <QCheckBox>
#include <QPushButton>

#include <algorithm>

namespace sojourn::ui {
namespace {

enum View { WhichLaw, DoesItFit, Refit };

/// What the controls need to know of the records.
struct Scale {
    std::vector<std::string> states;
    std::vector<FittedCovariate> covariates;
    TimeUnit unit = TimeUnit::Year;
};

const LawOptions& optionsOf(const Project& project) {
    return project.sections.get<LawSettings>().options;
}

void editOptions(Project& project, const std::function<void(LawOptions&)>& change) {
    project.sections.edit<LawSettings>([&](LawSettings& settings) { change(settings.options); });
}

AnalysisPage::Analysis onStudy(std::shared_ptr<LawStudies> studies, double shareOfFitting,
                               std::function<Answer(const LawStudy&, const Progress&)> answer) {
    return [=](const Project& project, const Progress& progress) {
        return hasInspections(project)
                   ? answer(studies->of(project, progress.part(0, shareOfFitting)), progress.part(shareOfFitting, 1))
                   : noInspectionsAnswer();
    };
}

class LawsPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(LawsPage)
public:
    LawsPage(Workspace& workspace, const std::shared_ptr<LawStudies>& studies)
        : AnalysisPage(
              workspace,
              onStudy(studies, 1, [](const LawStudy& study, const Progress&) { return whichLawAnswer(study); }),
              tr("Fitting")),
          studies_(studies), reading_(workspace.jobs(), tr("Reading the records")),
          making_(workspace.jobs(), tr("Fitting")) {
        addView(tr("Which law?"));
        addView(tr("Does it fit?"), onStudy(studies, 0.7, doesItFitAnswer));
        addView(tr("Simulate and refit"), onStudy(studies, 0.1, [](const LawStudy& study, const Progress& progress) {
                    return refitsAnswer(study.fit, refitsOf(study, progress));
                }));
        law_ = new Choice([this](int index) {
            change([&](LawSettings& settings) {
                settings.law = index == 0 ? std::nullopt : std::optional(allLaws.at(index - 1));
            });
        });
        always_.push_back(controls().addLabelled(tr("Law"), law_));
        always_.push_back(addButton(tr("Use this law as the model"),
                                    tr("Replaces the model and its parameters, so that the other pages use this law."),
                                    [this] { useLaw(); }));
        addFitControls();
        refits_ = new NumberField(
            {.least = 2, .most = LawSettings::mostRefits, .whole = true}, {}, [this](std::optional<double> count) {
                change([&](LawSettings& settings) { settings.refits = static_cast<int>(*count); });
            });
        refitting_ = {controls().addLabelled(tr("Sets of records"), refits_),
                      addButton(tr("Draw again"), tr("Simulates other records from the same law."),
                                [this] {
                                    change([](LawSettings& settings) {
                                        settings.seed = (settings.seed + settings.refits) % 1'000'000;
                                    });
                                    run();
                                }),
                      addButton(tr("Save simulated records…"), tr("Writes the first set as a CSV file."),
                                [this] { saveRecords(); })};
        connect(&document(), &Document::replaced, this, [this] { making_.cancel(); });
    }

protected:
    void showSettings() override {
        const auto& settings = document().settings<LawSettings>();
        const auto& records = document().settings<RecordsSettings>();
        const bool present = hasInspections(project());
        if (records != subject_.sections.get<RecordsSettings>()) {
            readScale();
        }
        subject_.sections.set(records);
        subject_.sections.set(settings);

        QStringList laws{tr("The recommended one")};
        for (const Law law : allLaws) {
            laws.push_back(qs(lawTitle(law)));
        }
        law_->showChoices(laws, settings.law ? static_cast<int>(*settings.law) + 1 : 0);
        refits_->showNumber(settings.refits);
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
        judge_->setVisible(fitting);
        judgements_->setVisible(fitting && judge_->isChecked());
        pattern_->setVisible(fitting);
        transitions_->setVisible(fitting && pattern_->isChecked());
        exactRow_->setVisible(fitting && pattern_->isChecked());
        perTransition_->setVisible(fitting && pattern_->isChecked() && !scale_.covariates.empty());
        showAsset(settings, present && currentView() != Refit);
    }

    [[nodiscard]] bool isLive() const override { return currentView() != Refit || !hasInspections(project()); }
    /// Only the records and this page's settings, so that other edits do not fit the laws again.
    [[nodiscard]] const Project& subject() const override { return subject_; }

private:
    void change(const std::function<void(LawSettings&)>& edit) {
        document().editSettings<LawSettings>(tr("Change the fit"), edit);
    }

    QPushButton* addButton(const QString& text, const QString& help, const std::function<void()>& clicked) {
        auto* button = new QPushButton(text);
        button->setToolTip(help);
        connect(button, &QPushButton::clicked, this, clicked);
        controls().addWidget(button);
        return button;
    }

    ProjectTable* addList(ListDescription list, int width) {
        auto* table = new ProjectTable(workspace(), std::move(list));
        table->fitRows(8);
        table->setMaximumWidth(width);
        addInset(table);
        return table;
    }

    void addFitControls() {
        judge_ = addButton(tr("Experts' judgement"), tr("For thin records: say how long a grade usually lasts."),
                           [this] { showSettings(); });
        pattern_ = addButton(tr("Transitions"),
                             tr("Allow repairs or skipped grades, and say which moments are known exactly."),
                             [this] { showSettings(); });
        judge_->setCheckable(true);
        pattern_->setCheckable(true);
        judge_->setChecked(!optionsOf(project()).judgements.empty());
        judgements_ = addList(judgementsList(), 560);
        transitions_ = addList(transitionsList(), 560);
        exact_ = new Choice([this](int index) {
            if (index <= static_cast<int>(scale_.states.size())) {
                change([&](LawSettings& settings) {
                    settings.options.exact =
                        index == 0 ? std::vector<std::string>() : std::vector{scale_.states[index - 1]};
                });
            }
        });
        exact_->setToolTip(tr("A grade, such as failure, whose date is the moment that it was entered."));
        exactRow_ = controls().addLabelled(tr("Known to the moment"), exact_);
        perTransition_ = new QCheckBox(tr("A multiplier for each transition"));
        connect(perTransition_, &QCheckBox::clicked, this,
                [this](bool each) { change([&](LawSettings& settings) { settings.options.perTransition = each; }); });
        controls().addWidget(perTransition_);
    }

    void readScale() {
        const auto read = [studies = studies_, snapshot = project()](const Progress& progress) {
            const std::shared_ptr<const Histories> histories = studies->histories(snapshot, progress);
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
        judgements_->setColumns(judgementsList().columns);
        transitions_->setColumns(transitionsList().columns);
        for (const AssetControl& control : asset_) {
            delete control.row;
        }
        asset_.clear();
        for (const FittedCovariate& covariate : scale_.covariates) {
            const auto choose = [this, prefix = covariate.name + "="](const std::string& value) {
                change([&](LawSettings& settings) {
                    std::erase_if(settings.asset, [&](const std::string& text) { return text.starts_with(prefix); });
                    settings.asset.resize(settings.asset.size() + (value.empty() ? 0 : 1), prefix + value);
                });
            };
            AssetControl control;
            if (covariate.levels.empty()) {
                control.number = new NumberField({}, tr("mean"), [choose](std::optional<double> value) {
                    choose(value ? formatExact(*value) : "");
                });
            } else {
                control.level = new Choice([choose, levels = covariate.levels](int index) { choose(levels[index]); });
            }
            control.row = controls().addLabelled(tr("For %1").arg(qs(covariate.name)),
                                                 control.level != nullptr ? static_cast<QWidget*>(control.level)
                                                                          : control.number);
            asset_.push_back(control);
        }
        showSettings();
    }

    void showAsset(const LawSettings& settings, bool visible) {
        for (std::size_t i = 0; i < asset_.size(); ++i) {
            const FittedCovariate& covariate = scale_.covariates[i];
            std::string value;
            for (const std::string& text : settings.asset) {
                value = text.starts_with(covariate.name + "=") ? text.substr(covariate.name.size() + 1) : value;
            }
            if (asset_[i].level != nullptr) {
                const QStringList levels = qs(covariate.levels);
                asset_[i].level->showChoices(levels, std::max(0, static_cast<int>(levels.indexOf(qs(value)))));
            } else {
                asset_[i].number->showNumber(parseNumber(value));
            }
            asset_[i].row->setVisible(visible);
        }
    }

    ListDescription judgementsList() {
        const auto end = [this](const QString& title, double Judgement::*member) {
            return ListDescription::Column{
                title.arg(qs(plural(scale_.unit))),
                [=](const Project& project, std::size_t row) {
                    return formatForEditing(optionsOf(project).judgements[row].*member);
                },
                [=](Project& project, std::size_t row, const std::string& text) {
                    editOptions(project,
                                [&](LawOptions& options) { options.judgements[row].*member = numberInCell(text); });
                },
                {},
                tr("You are 95 % sure that the mean stay in the grade is between these two.")};
        };
        return {.name = tr("judgements"),
                .count = [](const Project& project) { return optionsOf(project).judgements.size(); },
                .columns = {{tr("Grade"),
                             [](const Project& project, std::size_t row) {
                                 return optionsOf(project).judgements[row].state;
                             },
                             [](Project& project, std::size_t row, const std::string& text) {
                                 editOptions(project,
                                             [&](LawOptions& options) { options.judgements[row].state = text; });
                             },
                             [this](const Project&, std::size_t) { return scale_.states; }},
                            end(tr("Usually lasts from (%1)"), &Judgement::low),
                            end(tr("To (%1)"), &Judgement::high)},
                .append =
                    [](Project& project) {
                        editOptions(project, [](LawOptions& options) { options.judgements.emplace_back(); });
                    },
                .remove =
                    [](Project& project, const std::vector<std::size_t>& rows) {
                        editOptions(project, [&](LawOptions& options) { removeAt(options.judgements, rows); });
                    }};
    }

    /// The default, each grade to the next, is written out so that one more transition adds to it.
    ListDescription transitionsList() {
        const auto allowed = [this](const Project& project) {
            std::vector<std::string> moves = optionsOf(project).allow;
            for (std::size_t i = 1; optionsOf(project).allow.empty() && i < scale_.states.size(); ++i) {
                moves.push_back(scale_.states[i - 1] + ">" + scale_.states[i]);
            }
            return moves;
        };
        const auto edit = [allowed](Project& project, const std::function<void(std::vector<std::string>&)>& how) {
            std::vector<std::string> moves = allowed(project);
            how(moves);
            editOptions(project, [&](LawOptions& options) { options.allow = moves; });
        };
        const auto possible = [this](const Project&, std::size_t) {
            std::vector<std::string> moves;
            for (const std::string& from : scale_.states) {
                for (const std::string& to : scale_.states) {
                    moves.resize(moves.size() + (from == to ? 0 : 1), from + ">" + to);
                }
            }
            return moves;
        };
        return {
            .name = tr("possible transitions"),
            .count = [=](const Project& project) { return allowed(project).size(); },
            .columns = {{tr("Possible transitions, as from>to"),
                         [=](const Project& project, std::size_t row) {
                             const auto moves = allowed(project);
                             return row < moves.size() ? moves[row] : std::string();
                         },
                         [=](Project& project, std::size_t row, const std::string& text) {
                             edit(project, [&](std::vector<std::string>& moves) { moves.at(row) = text; });
                         },
                         possible}},
            .append =
                [=](Project& project) { edit(project, [](std::vector<std::string>& moves) { moves.emplace_back(); }); },
            .remove =
                [=](Project& project, const std::vector<std::size_t>& rows) {
                    edit(project, [&](std::vector<std::string>& moves) { removeAt(moves, rows); });
                }};
    }

    void useLaw() {
        const auto make = [studies = studies_, snapshot = subject_](const Progress& progress) {
            const LawStudy study = studies->of(snapshot, progress);
            Project fitted = projectFromFit(study.fit, study.asset);
            fitted.sections = snapshot.sections;
            return fitted;
        };
        const auto adopt = [this](const Project& fitted) {
            bool adopted = false;
            document().edit(tr("Use the fitted law"), [&](Project& own) { adopted = adoptFitted(own, fitted); });
            if (adopted) {
                Q_EMIT workspace().pageRequested("predict");
            } else {
                Q_EMIT workspace().projectRequested(fitted, "predict");
            }
        };
        making_.start(make, adopt, workspace().failureNotice());
    }

    void saveRecords() {
        askFileToSave(this, tr("Save simulated records"), tr("Simulated records"), tr("CSV files"), "csv",
                      [this](const QString& path) {
                          const auto save = [studies = studies_, snapshot = subject_, path](const Progress& progress) {
                              const LawStudy study = studies->of(snapshot, progress.part(0, 0.5));
                              writeFile(pathOf(path), [&](std::ostream& out) {
                                  writeSimulatedRecords(out, study, progress.part(0.5, 1));
                              });
                              return path;
                          };
                          const auto saved = [this](const QString& file) {
                              Q_EMIT workspace().noticeRequested(tr("Saved the simulated records as %1.").arg(file),
                                                                 Workspace::Tone::News);
                          };
                          making_.start(save, saved, workspace().failureNotice());
                      });
    }

    /// For one covariate: a list of its levels, or else a number.
    struct AssetControl {
        QWidget* row = nullptr;
        Choice* level = nullptr;
        NumberField* number = nullptr;
    };

    std::shared_ptr<LawStudies> studies_;
    Job reading_;
    Job making_;
    Project subject_;
    Scale scale_;
    Choice* law_;
    Choice* exact_ = nullptr;
    NumberField* refits_;
    QPushButton* judge_ = nullptr;
    QPushButton* pattern_ = nullptr;
    QCheckBox* perTransition_ = nullptr;
    QWidget* exactRow_ = nullptr;
    ProjectTable* judgements_ = nullptr;
    ProjectTable* transitions_ = nullptr;
    std::vector<QWidget*> always_;
    std::vector<QWidget*> refitting_;
    std::vector<AssetControl> asset_;
};

} // namespace

Page* makeLawsPage(Workspace& workspace) {
    return new LawsPage(workspace, std::make_shared<LawStudies>());
}

} // namespace sojourn::ui
