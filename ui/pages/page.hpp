#pragma once

#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QWidget>

namespace sojourn::ui {

/// One page of the window. It is made when it is first visited, and brought up to date only while it is seen.
class Page : public QWidget {
public:
    explicit Page(Workspace& workspace);

    /// Shows where a problem is, if that is on this page.
    virtual void reveal(const Place& /*place*/) {}
    /// For a request such as "model/actions", this is given "actions".
    virtual void showView(const QString& /*view*/) {}
    /// Takes a file that was dropped on the window or chosen for this page.
    virtual void takeFiles(const QStringList& /*paths*/) {}

protected:
    /// The document has changed, or the page has come into view since it did.
    virtual void refresh() = 0;
    void showEvent(QShowEvent* event) override;

    [[nodiscard]] Workspace& workspace() const { return workspace_; }
    [[nodiscard]] Document& document() const { return workspace_.document(); }
    /// With the selected scenario applied.
    [[nodiscard]] const Project& project() const { return workspace_.document().project(); }
    /// Of that project, for a job to take with it.
    [[nodiscard]] Study study() const { return workspace_.studyOf(project()); }

private:
    Workspace& workspace_;
    bool behind_ = true;
};

} // namespace sojourn::ui
