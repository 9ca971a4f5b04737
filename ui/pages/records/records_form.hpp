#pragma once

#include "core/records/guess/guess.hpp"
#include "core/records/guess/outline.hpp"
#include "ui/widgets/fields.hpp"

#include <QCoreApplication>

namespace sojourn::ui {

class FlowLayout;

enum class RecordsView { Columns, Account, Fit };

/// The choices about a file of records. Each shows only for the kinds of records and the views that it concerns.
class RecordsForm : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(RecordsForm)
public:
    using Change = std::function<void(RecordsSettings&)>;
    /// Makes a change, and then guesses again what it unsettles. Changes in a row with the same key make one step to
    /// undo.
    using Edit = std::function<void(const Change&, std::optional<Guess>, const QString& mergeKey)>;

    explicit RecordsForm(Edit edit);
    void showChoices(const RecordsSettings& records, const RecordsOutline& outline, RecordsView view);

private:
    using Applies = std::function<bool()>;
    struct Control {
        QWidget* widget;
        Applies applies;
        std::function<void()> update;
    };

    void addMends();
    void addMeaning();
    void addMoreColumns(const Applies& unfolded);
    void addRowChoices(const Applies& unfolded);
    void addMachineColumns();
    void addAges();
    void addScale();
    void addWriting();
    void addFitting();

    void startLine();
    void add(const QString& label, const QString& help, QWidget* control, Applies applies,
             std::function<void()> update);
    /// A list of `texts`, of which `current` gives the chosen one and `set` takes it.
    void addChoice(const QString& label, const QString& help, Applies applies,
                   const std::function<QStringList()>& texts, const std::function<int()>& current,
                   const std::function<void(RecordsSettings&, int)>& set, std::optional<Guess> guess = {});
    /// `none` names the choice of no column.
    void addColumn(const QString& label, const QString& help, Applies applies, std::string RecordChoices::*column,
                   const QString& none, std::optional<Guess> guess = {});
    void addColumns(const QString& label, const QString& help, Applies applies,
                    std::vector<std::string> RecordChoices::*columns, const QString& none);
    void addFlag(const QString& label, const QString& help, Applies applies, const std::function<bool()>& current,
                 const std::function<void(RecordsSettings&, bool)>& set);
    /// `set` may throw an Error, which marks the field.
    void addText(const QString& label, const QString& help, Applies applies, const QString& placeholder,
                 const std::function<QString()>& current, const std::function<Change(const QString&)>& set);
    /// A button in the present line. What it returns is true while that is down.
    Applies addFold(const QString& label, const QString& help);
    void addNumber(const QString& label, const QString& help, Applies applies,
                   std::optional<double> RecordChoices::*number, NumberField::Rules rules, const QString& placeholder);

    /// True in that view, for records of these kinds; no kinds means all.
    [[nodiscard]] Applies when(RecordsView view, std::vector<RecordKind> kinds = {}) const;
    [[nodiscard]] bool inRows() const;
    [[nodiscard]] int positionOf(const std::string& column) const;

    Edit edit_;
    RecordsSettings records_;
    RecordsOutline outline_;
    RecordsView view_ = RecordsView::Columns;

    FlowLayout* line_ = nullptr;
    std::vector<Control> controls_;
};

} // namespace sojourn::ui
