#include "ui/shell/templates/wear_table.hpp"

#include "core/base/numbers.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/clipboard.hpp"

#include <QHeaderView>
#include <QKeyEvent>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace sojourn::ui {
namespace {

double chanceIn(const QString& text) {
    try {
        return text.trimmed().isEmpty()
                   ? 0
                   : parseTypedNumber(utf8(text.contains('%') ? text : text + '%')).value_or(undefined);
    } catch (const Error&) {
        return undefined;
    }
}

/// False unless the row sums to about 1 or 100.
bool toPerCent(std::span<std::string> row) {
    double sum = 0;
    for (const std::string& text : row) {
        sum += chanceIn(qs(text));
    }
    const double factor = sum < 0.1 ? 100 : 1;
    for (std::string& text : row) {
        text = formatForEditing(100 * factor * chanceIn(qs(text)));
    }
    return std::abs(factor * sum - 1) <= 1.001e-3;
}

} // namespace

WearTable::WearTable() {
    setAccessibleName(tr("Deterioration"));
    setTabKeyNavigation(false);
    setWordWrap(false);
    verticalHeader()->hide();
    horizontalHeader()->setDefaultSectionSize(fontMetrics().averageCharWidth() * 11);
    connect(this, &QTableWidget::itemChanged, this, [this] { showWhatFollows(); });
}

void WearTable::setGradeCount(int count) {
    const std::vector<std::string> grades = GradesTemplate::defaultGrades(count);
    const std::vector<std::vector<double>> wear = GradesTemplate::defaultWear(count);
    const int kept = std::min(count, rowCount()) - 1;
    filling_ = true;
    setRowCount(count);
    setColumnCount(count + 1);
    for (int row = 0; row < count; ++row) {
        for (int column = 0; column <= count; ++column) {
            const bool typed = column == 0 || column > row + 1;
            const QString usual = column == 0 ? qs(grades[row])
                                  : typed     ? qs(formatForEditing(100 * wear[row][column - 1]))
                                              : QString();
            const QTableWidgetItem* old = item(row, column);
            const bool edited =
                typed && row < kept && column <= kept && old->text() != old->data(Qt::UserRole).toString();
            auto* cell = new QTableWidgetItem(edited ? old->text() : usual);
            cell->setData(Qt::UserRole, usual);
            cell->setFlags(typed ? cell->flags() : Qt::ItemIsSelectable);
            cell->setTextAlignment(Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight));
            setItem(row, column, cell);
        }
    }
    filling_ = false;
    showWhatFollows();
    const int rows = std::min(count, 8);
    const int columns = std::min(count + 1, 9);
    const int bar = style()->pixelMetric(QStyle::PM_ScrollBarExtent) * (count > 8 ? 1 : 0) + 2 * frameWidth() + 2;
    setMinimumWidth(columns * columnWidth(0) + bar);
    setFixedHeight(horizontalHeader()->sizeHint().height() + rows * rowHeight(0) + bar);
}

void WearTable::readInto(GradesTemplate& choices) const {
    choices.grades.clear();
    choices.wear.assign(rowCount(), std::vector<double>(rowCount()));
    for (int row = 0; row < rowCount(); ++row) {
        choices.grades.push_back(utf8(item(row, 0)->text()));
        for (int to = row + 1; to < rowCount(); ++to) {
            choices.wear[row][to] = chanceIn(item(row, to + 1)->text());
        }
    }
}

void WearTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Paste)) {
        paste();
    } else {
        QTableWidget::keyPressEvent(event);
    }
}

void WearTable::paste() {
    const Cells pasted = pastedCells();
    Cells cells = pasted;
    dropBlankEnd(cells);
    const auto isNumber = [](const std::string& text) { return !std::isnan(chanceIn(qs(text))); };
    const bool named = !cells.empty() && !cells.back().empty() && !isNumber(cells.back().front());
    const int size = cells.empty() ? 0 : static_cast<int>(cells.back().size()) - (named ? 1 : 0);
    if (size >= GradesTemplate::fewestGrades && std::ssize(cells) == size + 1) {
        cells.erase(cells.begin());
    }
    if (size < GradesTemplate::fewestGrades || size > GradesTemplate::mostGrades || std::ssize(cells) != size) {
        fill(pasted, std::max(currentRow(), 0), std::max(currentColumn(), 0));
        return;
    }
    const std::size_t first = named ? 1 : 0;
    for (int row = 0; row < size; ++row) {
        cells[row].resize(first + size);
        const std::span<std::string> chances = std::span(cells[row]).subspan(first);
        if (!toPerCent(chances) || std::any_of(chances.begin(), chances.begin() + row,
                                               [](const std::string& text) { return chanceIn(qs(text)) > 0; })) {
            onProblem(tr("Nothing was pasted. Row %1 of the matrix must hold numbers that sum to 1 or to 100, with "
                         "no chance of a better grade.")
                          .arg(row + 1));
            return;
        }
    }
    onProblem({});
    onResize(size);
    fill(cells, 0, named ? 0 : 1);
}

void WearTable::fill(const Cells& cells, int top, int left) {
    for (int row = top; row < std::min<int>(rowCount(), top + std::ssize(cells)); ++row) {
        const std::vector<std::string>& texts = cells[row - top];
        for (int column = left; column < std::min<int>(columnCount(), left + std::ssize(texts)); ++column) {
            if (item(row, column)->flags().testFlag(Qt::ItemIsEditable)) {
                item(row, column)->setText(qs(texts[column - left]));
            }
        }
    }
}

void WearTable::showWhatFollows() {
    if (std::exchange(filling_, true)) {
        return;
    }
    GradesTemplate choices;
    readInto(choices);
    setHorizontalHeaderLabels(QStringList{tr("Grade")} + qs(choices.grades));
    for (int row = 0; row < rowCount(); ++row) {
        item(row, row + 1)->setText(qs(formatNumber(100 * choices.staying(row), 6)));
    }
    filling_ = false;
}

} // namespace sojourn::ui
