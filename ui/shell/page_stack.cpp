#include "ui/shell/page_stack.hpp"

#include "core/study/records_fit.hpp"
#include <QHBoxLayout>
#include <QScopedValueRollback>
#include <algorithm>
#include <utility>

namespace sojourn::ui {

PageStack::PageStack(Workspace& workspace) : workspace_(workspace), index_(new PageIndex), stack_(new QStackedWidget) {
    setFocusProxy(index_);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(0);
    row->addWidget(index_);
    row->addWidget(stack_, 1);
    stack_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    connect(index_, &PageIndex::chosen, this, [this](const QString& key) {
        // The list is in the middle of a click, and must keep its items until that is over.
        const QScopedValueRollback guard(choosing_, true);
        show(key);
        QMetaObject::invokeMethod(this, &PageStack::list, Qt::QueuedConnection);
    });
    connect(&workspace.document(), &Document::changed, this, &PageStack::list);
    connect(&workspace, &Workspace::assessed, this, &PageStack::list);
    connect(&workspace.document(), &Document::replaced, this, [this] {
        current_ = nullptr;
        asked_.clear();
        for (const auto& [key, page] : std::exchange(pages_, {})) {
            delete page;
        }
    });
}

void PageStack::list() {
    if (choosing_) {
        return;
    }
    Project project = workspace_.document().project();
    for (Parameter& parameter : project.parameters) {
        parameter.value = 0;
    }
    if (judged_ != project) {
        judged_ = std::move(project);
        standings_.clear();
        for (const PageEntry& entry : all_) {
            standings_.push_back(entry.standing(workspace_.document().project()));
        }
    }
    if (const StudyKind kind = kindOf(*judged_); std::exchange(kind_, kind) != kind) {
        asked_.clear();
    }
    // Until the first records come, it is open what kind of study this will be.
    const bool undecided =
        current_ != nullptr && current_->subject == Subject::Records && !hasRecords(*judged_) && !hasModel(*judged_);
    const bool unreadable = workspace_.subject() == Subject::Records && kind_ != StudyKind::Model &&
                            !workspace_.assessment().problems.empty();

    std::vector<PageIndex::Line> lines;
    for (std::size_t i = 0; i < all_.size(); ++i) {
        const PageEntry& entry = all_[i];
        if ((standings_[i].listed && !undecided) || &entry == current_ || asked_.contains(entry.key)) {
            const bool onRecords = entry.subject == Subject::Fit || entry.subject == Subject::Planning;
            lines.push_back({&entry, unreadable && onRecords ? tr("Check Records") : standings_[i].waitsFor});
        }
    }
    const bool changed = lines != index_->lines();
    index_->showLines(lines, currentEntry().key);
    if (changed) {
        Q_EMIT entriesChanged();
    }
}

std::vector<PageEntry> PageStack::entries() const {
    std::vector<PageEntry> listed;
    for (const PageIndex::Line& line : index_->lines()) {
        listed.push_back(*line.entry);
    }
    return listed;
}

Page* PageStack::show(const QString& key) {
    const auto entry = std::find_if(all_.begin(), all_.end(), [&](const PageEntry& one) { return one.key == key; });
    if (entry == all_.end() || !workspace_.document().isOpen()) {
        return nullptr;
    }
    if (index_->itemOf(key) == nullptr) {
        asked_.push_back(key);
    }
    current_ = &*entry;
    workspace_.setSubject(entry->subject);
    Page*& page = pages_[entry->key];
    if (page == nullptr) {
        page = entry->make(workspace_);
        page->setObjectName("page:" + entry->key);
        page->setAccessibleName(entry->title);
        stack_->addWidget(page);
    }
    stack_->setCurrentWidget(page);
    list();
    Q_EMIT shown(entry->key);
    return page;
}

PageEntry PageStack::currentEntry() const {
    return current_ != nullptr ? *current_ : PageEntry();
}

Page* PageStack::current() const {
    const auto page = current_ != nullptr ? pages_.find(current_->key) : pages_.end();
    return page != pages_.end() ? page->second : nullptr;
}

} // namespace sojourn::ui
