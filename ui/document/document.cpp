#include "ui/document/document.hpp"

#include "core/project/changes.hpp"

#include "core/project/settings/records/planning_changes.hpp"
#include <QUndoStack>

namespace sojourn::ui {
namespace {

/// A scenario that names an unknown parameter is applied as far as it goes; the assessment reports it.
Project leniently(const Project& written, const std::string& scenario) {
    const auto index = findNamed(written.scenarios, scenario);
    if (scenario.empty() || !index) {
        return written;
    }
    Changes changes = written.scenarios[*index].changes;
    std::erase_if(changes.set, [&](const NamedValue& setting) { return !findNamed(written.parameters, setting.name); });
    return withChanges(written, changes);
}

} // namespace

/// Undo restores the whole project from before, and redo the one from after. Both show the scenario
/// in which the edit was made, so that the user sees what has changed.
class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& description, Project after, QString mergeKey)
        : QUndoCommand(description), document_(document), before_(document.written_), after_(std::move(after)),
          scenario_(document.scenario_), mergeKey_(std::move(mergeKey)), epoch_(document.mergeEpoch_) {}

    void undo() override {
        document_.endMerge();
        document_.show(before_, scenario_);
    }
    void redo() override { document_.show(after_, scenario_); }
    [[nodiscard]] int id() const override { return mergeKey_.isEmpty() ? -1 : 1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = static_cast<const Edit&>(*command);
        if (next.mergeKey_ != mergeKey_ || next.epoch_ != epoch_) {
            return false;
        }
        after_ = next.after_;
        setObsolete(after_ == before_);
        return true;
    }

private:
    Document& document_;
    Project before_;
    Project after_;
    std::string scenario_;
    QString mergeKey_;
    int epoch_;
};

Document::Document() : history_(new QUndoStack(this)) {}

void Document::open(Project project, QString path, bool unsaved) {
    history_->clear();
    written_ = project_ = saved_ = std::move(project);
    path_ = std::move(path);
    scenario_.clear();
    open_ = true;
    unsaved_ = unsaved;
    Q_EMIT replaced();
    Q_EMIT changed();
}

void Document::close() {
    history_->clear();
    written_ = project_ = saved_ = {};
    path_.clear();
    scenario_.clear();
    open_ = unsaved_ = false;
    Q_EMIT replaced();
    Q_EMIT changed();
}

void Document::markSaved(Project project, QString path) {
    saved_ = std::move(project);
    path_ = std::move(path);
    unsaved_ = false;
    endMerge();
    Q_EMIT changed();
}

void Document::edit(const QString& description, const std::function<void(Project&)>& change, const QString& mergeKey) {
    Project after = written_;
    change(after);
    if (after != written_) {
        history_->push(new Edit(*this, description, std::move(after), mergeKey));
    }
}

void Document::apply(const QString& description, const Changes& changes, const QString& mergeKey) {
    const auto change = [&](Project& project) {
        const auto index = scenario_.empty() ? std::nullopt : findNamed(project.scenarios, scenario_);
        if (index) {
            mergeChanges(project.scenarios[*index].changes, changes);
        } else {
            applyChanges(project, changes);
        }
    };
    edit(description, change, mergeKey);
}

void Document::editSections(const QString& description, const std::function<void(Sections&)>& change,
                            const QString& mergeKey) {
    edit(
        description, [&](Project& project) { editInScenario(project, scenario_, change); }, mergeKey);
}

void Document::selectScenario(std::string name) {
    if (name != scenario_) {
        endMerge();
        show(written_, std::move(name));
    }
}

Changes Document::changesBackToSaved() const {
    return changesBetween(project_, leniently(saved_, scenario_));
}

void Document::show(Project written, std::string scenario) {
    written_ = std::move(written);
    scenario_ = findNamed(written_.scenarios, scenario) ? std::move(scenario) : std::string();
    project_ = leniently(written_, scenario_);
    Q_EMIT changed();
}

} // namespace sojourn::ui
