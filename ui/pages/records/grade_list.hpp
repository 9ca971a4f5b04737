#pragma once

#include <QCoreApplication>
#include <QWidget>

#include <functional>

class QListWidget;

namespace sojourn::ui {

/// The grades of a scale from best to worst. They are ordered by dragging or with buttons, and renamed in place.
class GradeList : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(GradeList)
public:
    /// `changed` is called for the user's own edits.
    explicit GradeList(std::function<void(const QStringList&)> changed);

    /// With `namesOnly`, the number and order of the grades are settled elsewhere.
    void showGrades(const QStringList& grades, bool namesOnly);

private:
    [[nodiscard]] QStringList grades() const;
    void addButton(const QString& text, const QString& help, const std::function<void(QStringList&, int&)>& edit);

    std::function<void(const QStringList&)> changed_;
    QListWidget* list_;
    QWidget* buttons_;
};

} // namespace sojourn::ui
