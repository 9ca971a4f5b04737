#include "ui/shell/notices.hpp"

#include "ui/widgets/labels.hpp"

#include <QLocale>
#include <QPushButton>
#include <QVBoxLayout>

#include <QEvent>
#include <utility>

namespace sojourn::ui {

Notices::Notices(Workspace& workspace, ProjectFiles& files, Recovery& recovery, QWidget* over)
    : QWidget(over), notice_(new Banner), offer_(new Banner), drafts_(Recovery::abandonedDrafts()) {
    notice_->setObjectName("notice");
    offer_->setObjectName("recovery");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(offer_);
    column->addWidget(notice_);
    over->installEventFilter(this);

    const auto dismiss = [this] { notice_->showText({}); };
    const auto notify = [this](const QString& text, Workspace::Tone tone) {
        notice_->showText(text, tone == Workspace::Tone::Trouble ? &Theme::bad : &Theme::accent);
        tone == Workspace::Tone::Trouble ? fade_.stop() : fade_.start();
    };
    fade_.setSingleShot(true);
    fade_.setInterval(15'000);
    connect(&fade_, &QTimer::timeout, this, dismiss);
    connect(notice_->addButton(tr("Dismiss")), &QPushButton::clicked, this, dismiss);
    connect(&workspace.document(), &Document::replaced, this, dismiss);
    // A refusal is over once an edit goes through, and would hide what that edit brings.
    connect(&workspace.document(), &Document::changed, this, [this, dismiss] {
        if (!fade_.isActive()) {
            dismiss();
        }
    });
    connect(&workspace, &Workspace::noticeRequested, this, notify);
    connect(&recovery, &Recovery::failed, this,
            [notify](const QString& text) { notify(text, Workspace::Tone::Trouble); });

    connect(offer_->addButton(tr("Recover")), &QPushButton::clicked, this,
            [this, &files] { files.recover(drafts_.front()); });
    connect(offer_->addButton(tr("Discard")), &QPushButton::clicked, this, [this] {
        drafts_.front().discard();
        drafts_.erase(drafts_.begin());
        offerNextDraft();
    });
    connect(&files, &ProjectFiles::recovered, this, [this](const Draft& draft) {
        recovered_ = draft;
        std::erase_if(drafts_, [&](const Draft& other) { return other.file == draft.file; });
        offerNextDraft();
    });
    const auto release = [this] {
        if (const auto draft = std::exchange(recovered_, std::nullopt)) {
            draft->discard();
        }
    };
    connect(&recovery, &Recovery::kept, this, release);
    connect(&workspace.document(), &Document::changed, this, [release, &workspace] {
        if (!workspace.document().modified()) {
            release();
        }
    });
    offerNextDraft();
}

bool Notices::event(QEvent* event) {
    if (event->type() == QEvent::LayoutRequest) {
        place();
    }
    return QWidget::event(event);
}

bool Notices::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        place();
    }
    return false;
}

void Notices::place() {
    const QSize room = parentWidget()->size();
    const int tall = notice_->isHidden() && offer_->isHidden()
                         ? 0
                         : std::min(layout()->totalHeightForWidth(room.width()), room.height());
    setGeometry(0, room.height() - tall, room.width(), tall);
    raise();
}

void Notices::offerNextDraft() {
    if (drafts_.empty()) {
        offer_->showText({});
        return;
    }
    const Draft& draft = drafts_.front();
    offer_->showText(tr("Sojourn did not close properly, and has kept your unsaved work on \"%1\" from %2.")
                         .arg(draft.title.isEmpty() ? tr("Untitled") : draft.title,
                              QLocale().toString(draft.written, QLocale::ShortFormat)));
}

} // namespace sojourn::ui
