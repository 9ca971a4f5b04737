#include "ui/shell/import_dialog.hpp"

#include "core/exchange/matrix_import.hpp"
#include "ui/document/text.hpp"
#include "ui/shell/main_window.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/form_dialog.hpp"

#include <QComboBox>
#include <QCoreApplication>
#include <QPointer>

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/workbook.hpp"
#include <QFormLayout>
#include <algorithm>

namespace sojourn::ui {
namespace {

/// What a file gives under some choices: its matrix, or why there is none.
struct Reading {
    std::shared_ptr<const StateMatrix> matrix;
    QString problem;
    std::vector<std::string> sheets;
};

bool isPrism(const std::filesystem::path& file) {
    return lowerAscii(pathText(file.extension())) == ".tra";
}

/// Throws an Error only where no choice could help.
Reading readingOf(const std::filesystem::path& file, const ReadingChoices& choices, const Progress& progress) {
    Reading reading;
    if (const std::string bytes = isPrism(file) ? "" : readFile(file); isZip(bytes)) {
        reading.sheets = Workbook(bytes, progress.silent()).names();
    }
    try {
        reading.matrix = std::make_shared<const StateMatrix>(loadStateMatrix(file, {}, choices, progress));
    } catch (const Error& error) {
        if (isPrism(file)) {
            throw;
        }
        reading.problem = messageOf(error);
    }
    return reading;
}

/// Asks what a file of numbers cannot say, and stays open until they have become a project.
class ImportDialog : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(ImportDialog)
public:
    ImportDialog(MainWindow& window, std::filesystem::path file, const Reading& first, Job& job)
        : FormDialog(&window, tr("Import a model"),
                     tr("The roles of the states can be changed later on the Model page."), tr("Import")),
          window_(window), job_(job), file_(std::move(file)) {
        sheet_ = add(tr("Sheet"), new QComboBox);
        sheet_->addItems(QStringList(tr("The first with a matrix")) + qs(first.sheets));
        form().setRowVisible(sheet_, first.sheets.size() > 1);
        decimal_ = add(tr("Decimal mark"), new QComboBox);
        decimal_->addItems({tr("Automatic"), tr("Point"), tr("Comma")});
        form().setRowVisible(decimal_, !isPrism(file_));
        for (const QComboBox* choice : {sheet_, decimal_}) {
            connect(choice, &QComboBox::currentIndexChanged, this, [this] { readAgain(); });
        }
        failed_ = add(tr("Counts as failed"), new QComboBox);
        time_ = add(tr("The numbers are"), new QComboBox);
        time_->addItems({tr("Rates"), tr("Probabilities of one step"), tr("Counts of transitions in one step")});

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
        showReading(first);
        showStep();
    }

    void accept() override {
        if (!matrix_) {
            return;
        }
        stepField_->finish();
        if (stepField_->isEnabled() && !stepField_->problem().isEmpty()) {
            showProblem(stepField_->problem());
            return;
        }
        ImportChoices choices{.time = time(),
                              .unit = static_cast<TimeUnit>(unit_->currentIndex()),
                              .step = step_,
                              .counts = time_->currentIndex() == counts};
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
    /// Its position in the list, after the kinds of time.
    static constexpr int counts = 2;

    [[nodiscard]] TimeKind time() const {
        return time_->currentIndex() == 0 ? TimeKind::Continuous : TimeKind::Discrete;
    }

    void showReading(const Reading& reading) {
        matrix_ = reading.matrix;
        showProblem(reading.problem);
        offered_ = matrix_ ? failedCandidates(*matrix_) : std::vector<std::string>();
        offered_.resize(std::min(offered_.size(), mostOffered));
        failed_->clear();
        failed_->addItems(qs(offered_) << tr("Nothing"));
        if (matrix_) {
            time_->setCurrentIndex(looksLikeCounts(*matrix_) ? counts : static_cast<int>(likelyTime(*matrix_)));
        }
    }

    void readAgain() {
        matrix_.reset();
        const ReadingChoices choices{.sheet = sheet_->currentIndex() > 0 ? utf8(sheet_->currentText()) : "",
                                     .decimal =
                                         decimal_->currentIndex() > 0
                                             ? std::optional(static_cast<DecimalMark>(decimal_->currentIndex() - 1))
                                             : std::nullopt};
        const auto show = [self = QPointer(this)](const Reading& reading) {
            if (self) {
                self->showReading(reading);
            }
        };
        job_.start([file = file_, choices](const Progress& progress) { return readingOf(file, choices, progress); },
                   show, [show](const Error& error) { show({.problem = messageOf(error)}); });
    }

    void finish(const Imported& imported) {
        done(Accepted);
        window_.files().adopt(imported.project, "model");
        if (!imported.warnings.empty()) {
            Q_EMIT window_.workspace().noticeRequested(qs(imported.warnings).join('\n'), Workspace::Tone::News);
        }
    }

    MainWindow& window_;
    Job& job_;
    std::filesystem::path file_;
    std::shared_ptr<const StateMatrix> matrix_;
    std::vector<std::string> offered_;
    QComboBox* sheet_;
    QComboBox* decimal_;
    QComboBox* failed_;
    QComboBox* time_;
    QComboBox* unit_;
    NumberField* stepField_;
    double step_ = 1;
};

} // namespace

void importModelFile(MainWindow& window, Job& job, const QString& path) {
    job.start(
        [file = pathOf(path)](const Progress& progress) { return readingOf(file, {}, progress); },
        [&window, &job, path](const Reading& first) { (new ImportDialog(window, pathOf(path), first, job))->open(); },
        window.workspace().failureNotice());
}

} // namespace sojourn::ui
