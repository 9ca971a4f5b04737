#include "ui/shell/menus.hpp"
#include "ui/shell/page_stack.hpp"

#include <QDialog>
#include <QFile>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace sojourn::ui {
namespace {

QString pageText(const QString& file) {
    QFile page(":/docs/" + file);
    return page.open(QIODevice::ReadOnly) ? QString::fromUtf8(page.readAll()) : QString();
}

/// Qt sets Markdown with no air in it, and pictures at their full size.
class Reader : public QTextBrowser {
public:
    Reader() {
        document()->setDocumentMargin(20);
        setOpenExternalLinks(true);
        connect(this, &QTextBrowser::sourceChanged, this, [this] { restyle(); });
    }

    QVariant loadResource(int type, const QUrl& name) override {
        constexpr int widest = 720;
        const QVariant content = QTextBrowser::loadResource(type, name);
        const QImage picture =
            type == QTextDocument::ImageResource ? QImage::fromData(content.toByteArray()) : QImage();
        return picture.width() > widest ? QVariant(picture.scaledToWidth(widest, Qt::SmoothTransformation)) : content;
    }

private:
    void restyle() {
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0) {
                format.setTopMargin(format.headingLevel() == 1 ? 0 : 20);
                format.setBottomMargin(8);
                QTextCursor(block).setBlockFormat(format);
            }
        }
        for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
            if (auto* table = qobject_cast<QTextTable*>(frame)) {
                QTextTableFormat format = table->format();
                format.setCellPadding(4);
                format.setCellSpacing(0);
                format.setBorderCollapse(true);
                format.setBorderBrush(palette().mid());
                format.setBottomMargin(10);
                table->setFormat(format);
            }
        }
    }
};

/// The pages of docs/, in the order in which docs/README.md links to them.
class Manual : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(Manual)
public:
    explicit Manual(QWidget* window) : QDialog(window) {
        setObjectName("manual");
        setWindowTitle(tr("Sojourn manual"));
        static const QRegularExpression link(R"(\]\(([a-z/-]+\.md)\))");
        files_ = {"README.md"};
        for (const QRegularExpressionMatch& match : link.globalMatch(pageText(files_.front()))) {
            files_.push_back(match.captured(1));
        }
        files_.removeDuplicates();
        for (const QString& file : files_) {
            list_->addItem(pageText(file).section('\n', 0, 0).mid(2));
        }
        auto* search = new QLineEdit;
        search->setPlaceholderText(tr("Search the manual"));
        search->setAccessibleName(search->placeholderText());
        search->setClearButtonEnabled(true);
        list_->setAccessibleName(tr("Pages of the manual"));
        list_->setWordWrap(true);
        list_->setSpacing(2);
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        auto* grid = new QGridLayout(this);
        grid->addWidget(search, 0, 0);
        grid->addWidget(list_, 1, 0);
        grid->addWidget(reader_, 0, 1, 2, 1);
        grid->setColumnStretch(1, 1);
        resize(QSize(1100, 700).boundedTo(window->size()));

        connect(list_, &QListWidget::currentRowChanged, this, [this, search](int row) {
            reader_->setSource(QUrl("qrc:/docs/" + files_.value(row, files_.front())));
            reader_->find(search->text());
        });
        connect(reader_, &QTextBrowser::sourceChanged, this, [this](const QUrl& source) {
            const QSignalBlocker quiet(list_);
            list_->setCurrentRow(static_cast<int>(files_.indexOf(source.path().section("/docs/", -1))));
        });
        connect(search, &QLineEdit::textChanged, this, [this](const QString& words) {
            for (int row = 0; row < files_.size(); ++row) {
                list_->setRowHidden(row, !pageText(files_[row]).contains(words, Qt::CaseInsensitive));
            }
        });
    }

    /// The contents page marks which of its pages goes with each page of the window, by a link named as that is.
    void showFor(const QString& pageTitle) {
        const QRegularExpression link("\\[" + QRegularExpression::escape(pageTitle) + R"(\]\(([a-z/-]+\.md)\))");
        const QString file = link.match(pageText(files_.front())).captured(1);
        list_->setCurrentRow(static_cast<int>(std::max<qsizetype>(files_.indexOf(file), 0)));
        show();
        raise();
        activateWindow();
    }

private:
    QStringList files_;
    QListWidget* list_ = new QListWidget;
    Reader* reader_ = new Reader;
};

} // namespace

void addManual(const Menus& menus) {
    MainWindow& window = menus.window;
    menus.help.addAction(Manual::tr("&Manual"), QKeySequence::HelpContents, &window, [&window] {
        auto* manual = static_cast<Manual*>(window.findChild<QDialog*>("manual"));
        (manual != nullptr ? manual : new Manual(&window))->showFor(window.pages().currentEntry().title);
    });
}

} // namespace sojourn::ui
