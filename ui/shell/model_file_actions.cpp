#include "core/base/text.hpp"
#include "core/present/model_export.hpp"
#include "core/records/matrix_import.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/menus.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/form_dialog.hpp"

#include <QComboBox>
#include <QCoreApplication>
#include <QDir>
#include <QMenu>
#include <QPointer>

#include <algorithm>

namespace sojourn::ui {
namespace {

/// Asks what a file of numbers cannot say, and stays open until they have become a project.
class ImportDialog : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(ImportDialog)
public:
    ImportDialog(MainWindow& window, StateMatrix read, Job& job)
        : FormDialog(&window, tr("Import a model"),
                     tr("The file has %1 states. Their roles can be changed later on the Model page.")
                         .arg(QLocale().toString(static_cast<qulonglong>(read.states.size()))),
                     tr("Import")),
          window_(window), job_(job), matrix_(std::make_shared<const StateMatrix>(std::move(read))) {
        constexpr std::size_t mostOffered = 2000;
        offered_ = failedCandidates(*matrix_);
        offered_.resize(std::min(offered_.size(), mostOffered));
        failed_ = add(tr("Counts as failed"), new QComboBox);
        failed_->addItems(qs(offered_) << tr("Nothing"));
        time_ = add(tr("The numbers are"), new QComboBox);
        time_->addItems({tr("Rates"), tr("Probabilities of one step")});
        time_->setCurrentIndex(static_cast<int>(likelyTime(*matrix_)));
        unit_ = add(tr("Unit of time"), new QComboBox);
        unit_->addItems({tr("minute"), tr("hour"), tr("day"), tr("week"), tr("month"), tr("year")});
        unit_->setCurrentIndex(static_cast<int>(TimeUnit::Year));
        stepField_ = add(tr("Length of a step"),
                         new NumberField({.least = 0, .aboveLeast = true}, {},
                                         [this](std::optional<double> step) { step_ = step.value_or(1); }));
        stepField_->showNumber(step_);
        const auto showStep = [this] { stepField_->setEnabled(time() == TimeKind::Discrete); };
        connect(time_, &QComboBox::currentIndexChanged, this, showStep);
        connect(this, &QDialog::rejected, &job_, &Job::cancel);
        showStep();
    }

    void accept() override {
        stepField_->finish();
        if (stepField_->isEnabled() && !stepField_->problem().isEmpty()) {
            showProblem(stepField_->problem());
            return;
        }
        ImportChoices choices{.time = time(), .unit = static_cast<TimeUnit>(unit_->currentIndex()), .step = step_};
        if (const auto chosen = static_cast<std::size_t>(failed_->currentIndex()); chosen < offered_.size()) {
            choices.failed = {offered_[chosen]};
        }
        job_.start([matrix = matrix_, choices](const Progress&) { return importedProject(*matrix, choices); },
                   [self = QPointer(this)](const Imported& imported) {
                       if (self) {
                           self->finish(imported);
                       }
                   },
                   [self = QPointer(this)](const Error& error) {
                       if (self) {
                           self->showProblem(messageOf(error));
                       }
                   });
    }

private:
    [[nodiscard]] TimeKind time() const { return static_cast<TimeKind>(time_->currentIndex()); }

    void finish(const Imported& imported) {
        done(Accepted);
        window_.files().adopt(imported.project, "model");
        if (!imported.warnings.empty()) {
            Q_EMIT window_.workspace().noticeRequested(qs(imported.warnings).join('\n'), Workspace::Tone::News);
        }
    }

    MainWindow& window_;
    Job& job_;
    std::shared_ptr<const StateMatrix> matrix_;
    std::vector<std::string> offered_;
    QComboBox* failed_;
    QComboBox* time_;
    QComboBox* unit_;
    NumberField* stepField_;
    double step_ = 1;
};

class ModelFileActions : public QObject {
    Q_DECLARE_TR_FUNCTIONS(ModelFileActions)
public:
    ModelFileActions(MainWindow& window, QObject& owner)
        : QObject(&owner), window_(window), workspace_(window.workspace()),
          reading_(workspace_.jobs(), tr("Importing the model")),
          writing_(workspace_.jobs(), tr("Exporting the model")) {}

    void importModel(const QString& filter) {
        askFileToOpen(&window_, tr("Import a model"), filter, [this](const QString& path) {
            reading_.start(
                [file = pathOf(path)](const Progress& progress) { return loadStateMatrix(file, {}, {}, progress); },
                [this](StateMatrix matrix) { (new ImportDialog(window_, std::move(matrix), reading_))->open(); },
                workspace_.failureNotice());
        });
    }

    void exportModelAs(const QString& kind, const QString& suffix) {
        finishTyping(&window_);
        askFileToSave(&window_, tr("Export the model"), window_.files().displayName(), kind, suffix,
                      [this](const QString& path) { write(path); });
    }

private:
    void write(const QString& path) {
        writing_.start([project = workspace_.document().project(),
                        file = pathOf(path)](const Progress& progress) { return exportModel(project, file, progress); },
                       [this](const Exported& exported) {
                           const QString where =
                               tr("The model is in %1.").arg(QDir::toNativeSeparators(qs(listed(exported.files))));
                           Q_EMIT workspace_.noticeRequested((QStringList(where) + qs(exported.warnings)).join(' '),
                                                             Workspace::Tone::News);
                       },
                       workspace_.failureNotice());
    }

    MainWindow& window_;
    Workspace& workspace_;
    Job reading_;
    Job writing_;
};

} // namespace

void addModelFileActions(const Menus& menus) {
    using Words = ModelFileActions;
    auto* actions = new ModelFileActions(menus.window, menus.owner);
    menus.importing.addAction(Words::tr("Model from a &matrix…"), actions,
                              [actions] { actions->importModel(Words::tr("Matrices (*.csv *.txt *.tsv *.xlsx)")); });
    menus.importing.addAction(Words::tr("Model from &PRISM files…"), actions,
                              [actions] { actions->importModel(Words::tr("PRISM transitions (*.tra)")); });
    menus.exporting.addAction(Words::tr("Model as a &matrix in a workbook…"), actions,
                              [actions] { actions->exportModelAs(Words::tr("Workbooks"), "xlsx"); });
    menus.exporting.addAction(Words::tr("Model as a matrix in CS&V…"), actions,
                              [actions] { actions->exportModelAs(Words::tr("CSV files"), "csv"); });
    menus.exporting.addAction(Words::tr("Model as &PRISM files…"), actions,
                              [actions] { actions->exportModelAs(Words::tr("PRISM transitions"), "tra"); });
}

} // namespace sojourn::ui
