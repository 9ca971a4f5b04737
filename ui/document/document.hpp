#pragma once

#include "core/project/project.hpp"

#include <QObject>

#include <functional>

class QUndoStack;

namespace sojourn::ui {

/// The open project. Every change goes through `edit`, and so can be undone.
class Document : public QObject {
    Q_OBJECT
public:
    Document();

    [[nodiscard]] bool isOpen() const { return open_; }
    /// As it is saved: its own values, and its scenarios beside them.
    [[nodiscard]] const Project& written() const { return written_; }
    /// With the selected scenario applied. This is what the pages analyse.
    [[nodiscard]] const Project& project() const { return project_; }
    /// As it was when last opened or saved.
    [[nodiscard]] const Project& saved() const { return saved_; }
    [[nodiscard]] bool modified() const { return unsaved_ || written_ != saved_; }
    /// Empty if it has never been saved.
    [[nodiscard]] const QString& path() const { return path_; }

    /// `unsaved` is for work that would be lost if it were closed as it is.
    void open(Project project, QString path, bool unsaved = false);
    void close();
    void markSaved(Project project, QString path);

    /// Changes a copy of the written project and makes that the project, as one step to undo. Nothing
    /// changes if `change` throws or leaves the copy as it was. Edits in a row with the same
    /// `mergeKey` make one step, until `endMerge`.
    void edit(const QString& description, const std::function<void(Project&)>& change, const QString& mergeKey = {});
    /// Applies values, timers or a policy to the selected scenario, or to the project's own if there is none.
    void apply(const QString& description, const Changes& changes, const QString& mergeKey = {});
    void endMerge() { ++mergeEpoch_; }

    /// Costs, practice, budget and treatments go into the selected scenario, if there is one.
    template <class Section, class Change>
    void editSettings(const QString& description, const Change& change, const QString& mergeKey = {}) {
        editSections(
            description, [&](Sections& sections) { sections.edit<Section>(change); }, mergeKey);
    }
    /// As the selected scenario sees them.
    template <class Section>
    [[nodiscard]] const Section& settings() const {
        return project_.sections.get<Section>();
    }

    /// Empty for the project's own values.
    [[nodiscard]] const std::string& scenario() const { return scenario_; }
    void selectScenario(std::string name);

    /// What would bring the values in view back to the saved ones.
    [[nodiscard]] Changes changesBackToSaved() const;
    [[nodiscard]] QUndoStack& history() const { return *history_; }

Q_SIGNALS:
    /// Another project, or none. `changed` follows.
    void replaced();
    void changed();

private:
    class Edit;
    void editSections(const QString& description, const std::function<void(Sections&)>& change,
                      const QString& mergeKey);
    void show(Project written, std::string scenario);

    Project written_;
    Project project_;
    Project saved_;
    std::string scenario_;
    QString path_;
    bool open_ = false;
    bool unsaved_ = false;
    QUndoStack* history_;
    int mergeEpoch_ = 0;
};

} // namespace sojourn::ui
