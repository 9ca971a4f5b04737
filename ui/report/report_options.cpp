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

#include "core/project/settings/report_settings.hpp"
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
        addSections(document.project());
        onAccept = [=, this, &document] {
            settings_.author = utf8(author->text().trimmed());
            settings_.company = utf8(company->text().trimmed());
            settings_.paper = static_cast<Paper>(paper->currentIndex());
            document.editSettings<ReportSettings>(tr("Change the report's options"),
                                                  [this](ReportSettings& settings) { settings = settings_; });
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

    void addSections(const Project& project) {
        auto* grid = new QGridLayout;
        for (const Analysis& analysis : analyses()) {
            if (!analysis.hasChapter(project)) {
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
            grid->addWidget(box, grid->count() / 2, grid->count() % 2);
        }
        form().addRow(tr("Sections"), grid);
    }

    ReportSettings settings_;
    QLabel* logo_ = new QLabel;
    QPushButton* remove_ = new QPushButton(tr("Remove"));
};

} // namespace

void askForReportOptions(QWidget* window, Document& document) {
    (new ReportOptions(window, document))->open();
}

} // namespace sojourn::ui
