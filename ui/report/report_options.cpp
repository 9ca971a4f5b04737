#include "ui/report/report_options.hpp"

#include "core/present/analyses.hpp"
#include "ui/document/document.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/form_dialog.hpp"

#include <QBuffer>
#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "core/present/report/report.hpp"
#include "core/present/report/study_inputs.hpp"
#include "core/project/settings/report_settings.hpp"
#include <QHeaderView>
#include <QTableWidget>
#include <algorithm>

namespace sojourn::ui {
namespace {

class ReportOptions : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(ReportOptions)
public:
    ReportOptions(QWidget* window, Document& document)
        : FormDialog(window, tr("Report options"),
                     tr("These are saved with the project. With an author, the first page has lines to sign on."),
                     tr("OK")),
          settings_(document.settings<ReportSettings>()) {
        QLineEdit* author = add(tr("Author"), new QLineEdit(qs(settings_.author)));
        QLineEdit* company = add(tr("Company"), new QLineEdit(qs(settings_.company)));
        addLogoRow();
        QComboBox* paper = add(tr("Paper"), new QComboBox);
        paper->addItems({tr("A4"), tr("Letter")});
        paper->setCurrentIndex(static_cast<int>(settings_.paper));
        QComboBox* extent = add(tr("Report"), new QComboBox);
        extent->addItems({tr("Summary, for a manager"), tr("Full, with appendices for an auditor")});
        QWidget* appendices = addSections(document.project());
        connect(extent, &QComboBox::currentIndexChanged, this,
                [this, appendices](int full) { form().setRowVisible(appendices, full == 1); });
        form().setRowVisible(appendices, false);
        extent->setCurrentIndex(settings_.full ? 1 : 0);
        addSources(document.project());
        onAccept = [=, this, &document] {
            settings_.author = utf8(author->text().trimmed());
            settings_.company = utf8(company->text().trimmed());
            settings_.paper = static_cast<Paper>(paper->currentIndex());
            settings_.full = extent->currentIndex() == 1;
            sources_->setCurrentItem(nullptr); // Commits a cell that is still being edited.
            document.edit(tr("Change the report's options"), [this](Project& project) {
                project.sections.set(settings_);
                for (int row = 0; row < std::ssize(inputs_); ++row) {
                    setSource(project, inputs_[row].key, utf8(sources_->item(row, 2)->text().trimmed()));
                }
            });
        };
    }

private:
    void addLogoRow() {
        auto* choose = new QPushButton(tr("Choose a logo…"));
        auto* row = new QHBoxLayout;
        row->addWidget(logo_);
        row->addWidget(choose);
        row->addWidget(remove_);
        row->addStretch();
        form().addRow(tr("Logo"), row);
        connect(choose, &QPushButton::clicked, this, [this] {
            askFileToOpen(this, tr("Choose a logo"), tr("Pictures (*.png *.jpg *.jpeg *.svg *.bmp)"),
                          [this](const QString& path) { readLogo(path); });
        });
        connect(remove_, &QPushButton::clicked, this, [this] { setLogo({}); });
        setLogo(settings_.logo);
    }

    /// Scaled to what prints sharply, since it is stored in the project.
    void readLogo(const QString& path) {
        constexpr QSize largest(900, 360);
        QImageReader reader(path);
        reader.setAutoTransform(true);
        if (const QSize size = reader.size(); reader.format() == "svg" || size.boundedTo(largest) != size) {
            reader.setScaledSize(size.scaled(largest, Qt::KeepAspectRatio));
        }
        QBuffer png;
        const bool read = reader.read().save(&png, "PNG");
        showProblem(read ? QString() : tr("%1 cannot be read as a picture. Choose a PNG, JPEG or SVG file.").arg(path));
        if (read) {
            setLogo(png.data().toBase64().toStdString());
        }
    }

    void setLogo(std::string base64) {
        settings_.logo = std::move(base64);
        QPixmap picture;
        picture.loadFromData(QByteArray::fromBase64(QByteArray::fromStdString(settings_.logo)), "PNG");
        logo_->setPixmap(picture.isNull() ? picture
                                          : picture.scaled(120, 40, Qt::KeepAspectRatio, Qt::SmoothTransformation));
        logo_->setHidden(picture.isNull());
        remove_->setDisabled(settings_.logo.empty());
    }

    void addSources(const Project& project) {
        try {
            inputs_ = studyInputs(project);
        } catch (const Error& error) {
            showProblem(messageOf(error));
        }
        sources_ = add(tr("Sources"), new QTableWidget(static_cast<int>(inputs_.size()), 3));
        sources_->setHorizontalHeaderLabels({tr("Input"), tr("Value"), tr("Where it comes from")});
        for (int row = 0; row < std::ssize(inputs_); ++row) {
            for (int column = 0;
                 const std::string& text : {inputs_[row].label, inputs_[row].value, inputs_[row].source}) {
                auto* item = new QTableWidgetItem(qs(text));
                item->setFlags(column < 2 ? Qt::ItemIsEnabled : item->flags());
                sources_->setItem(row, column++, item);
            }
        }
        sources_->verticalHeader()->hide();
        sources_->resizeColumnsToContents();
        sources_->horizontalHeader()->setStretchLastSection(true);
        sources_->setTabKeyNavigation(false);
        sources_->setMinimumWidth(36 * fontMetrics().height());
    }

    QWidget* addSections(const Project& project) {
        auto* boxes = new QWidget;
        auto* grid = new QGridLayout(boxes);
        grid->setContentsMargins(0, 0, 0, 0);
        for (const Analysis& analysis : analyses()) {
            if (!isAppendix(analysis, project)) {
                continue;
            }
            const std::string key(analysis.key);
            auto* box = new QCheckBox(asButtonText(qs(analysis.chapter.title)));
            box->setChecked(std::find(settings_.leftOut.begin(), settings_.leftOut.end(), key) ==
                            settings_.leftOut.end());
            connect(box, &QCheckBox::toggled, this, [this, key](bool wanted) {
                std::erase(settings_.leftOut, key);
                if (!wanted) {
                    settings_.leftOut.push_back(key);
                }
            });
            grid->addWidget(box, grid->count() / 3, grid->count() % 3);
        }
        form().addRow(tr("Appendices"), boxes);
        return boxes;
    }

    ReportSettings settings_;
    std::vector<StudyInput> inputs_;
    QTableWidget* sources_ = nullptr;
    QLabel* logo_ = new QLabel;
    QPushButton* remove_ = new QPushButton(tr("Remove"));
};

} // namespace

void askForReportOptions(QWidget* window, Document& document) {
    (new ReportOptions(window, document))->open();
}

} // namespace sojourn::ui
