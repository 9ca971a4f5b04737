#include "ui/shell/import_dialog.hpp"

#include "core/exchange/matrix_import.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/main_window.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/form_dialog.hpp"

#include <QComboBox>
#include <QCoreApplication>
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
        offered_ = failedCandidates(*matrix_);
        offered_.resize(std::min(offered_.size(), mostOffered));
        failed_ = add(tr("Counts as failed"), new QComboBox);
        failed_->addItems(qs(offered_) << tr("Nothing"));
        time_ = add(tr("The numbers are"), new QComboBox);
        time_->addItems({tr("Rates"), tr("Probabilities of one step")});
        time_->setCurrentIndex(static_cast<int>(likelyTime(*matrix_)));
        unit_ = add(tr("Unit of time"), new QComboBox);
        unit_->addItems(timeUnitNames());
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

} // namespace

void importModelFile(MainWindow& window, Job& job, const QString& path) {
    job.start([file = pathOf(path)](const Progress& progress) { return loadStateMatrix(file, {}, {}, progress); },
              [&window, &job](StateMatrix matrix) { (new ImportDialog(window, std::move(matrix), job))->open(); },
              window.workspace().failureNotice());
}

} // namespace sojourn::ui
