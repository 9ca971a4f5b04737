#include "ui/report/page_flow.hpp"

#include "ui/document/text.hpp"
#include "ui/report/plot_pictures.hpp"
#include "ui/widgets/table_layout.hpp"
#include "ui/widgets/theme.hpp"

#include <QCoreApplication>
#include <QPainter>
#include <QTextLayout>

#include <numeric>

namespace sojourn::ui {
namespace {

constexpr double rowPadding = 2.5;

/// A word too long for the width is broken, so that nothing is ever cut off.
QStringList wrapped(QString text, const QFont& font, double width) {
    if (!text.contains('\n') && QFontMetricsF(font).horizontalAdvance(text) <= width) {
        return {text};
    }
    QTextLayout layout(text.replace('\n', QChar::LineSeparator), font);
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setUseDesignMetrics(true);
    layout.setTextOption(option);
    QStringList lines;
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        lines.push_back(text.mid(line.textStart(), line.textLength()).trimmed());
    }
    layout.endLayout();
    return lines;
}

struct Row {
    std::vector<QStringList> cells;
    QFont font;
    double height = 0;
};

Row rowOf(const std::function<std::string(std::size_t)>& text, const std::vector<double>& widths, const QFont& font) {
    constexpr qsizetype mostLines = 30;
    Row row{.font = font};
    for (std::size_t column = 0; column < widths.size(); ++column) {
        row.cells.push_back(wrapped(qs(text(column)), font, widths[column] - 2 * cellPadding + 1).mid(0, mostLines));
        row.height = std::max(row.height, static_cast<double>(row.cells.back().size()) * QFontMetricsF(font).height() +
                                              2 * rowPadding);
    }
    return row;
}

/// The first column and those from `first` up to `end`.
Table someColumns(const Table& table, std::size_t first, std::size_t end) {
    Table part{
        table.title, {table.columns.front()}, {}, end == table.columns.size() ? table.note : "", table.strongRows};
    part.columns.insert(part.columns.end(), table.columns.begin() + static_cast<std::ptrdiff_t>(first),
                        table.columns.begin() + static_cast<std::ptrdiff_t>(end));
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        part.rows.push_back({table.at(row, 0)});
        for (std::size_t column = first; column < end; ++column) {
            part.rows.back().push_back(table.at(row, column));
        }
    }
    return part;
}

} // namespace

PageFlow::PageFlow(TypesetReport& report) : report_(report), size_(pageSize(report.paper)) {
    newPage();
}

void PageFlow::newPage() {
    report_.pages.emplace_back();
    y_ = pageMargin;
}

void PageFlow::makeRoom(double height) {
    if (!fits(height) && y_ > pageMargin) {
        newPage();
    }
}

void PageFlow::text(const QString& text, const QFont& font, const QColor& colour, double leftIndent,
                    double rightIndent) {
    const QFontMetricsF metrics(font);
    for (const QString& line :
         text.isEmpty() ? QStringList() : wrapped(text, font, width() - leftIndent - rightIndent)) {
        makeRoom(metrics.height());
        add([=, baseline = cursor() + QPointF(leftIndent, metrics.ascent())](QPainter& painter) {
            painter.setFont(font);
            painter.setPen(colour);
            painter.drawText(baseline, line);
        });
        skip(metrics.height() * (line.isEmpty() ? 0.5 : 1));
    }
}

void PageFlow::table(const Table& table) {
    constexpr std::size_t mostRows = 1000;
    if (table.rows.size() > mostRows) {
        Table start = table;
        start.rows.resize(mostRows);
        start.note += utf8(
            QCoreApplication::translate("Report", " The first %L1 of %L2 rows are printed; the workbook has them all.")
                .arg(mostRows)
                .arg(table.rows.size()));
        this->table(start);
        return;
    }
    for (const int size : {11, 10, 9}) {
        const std::vector<double> widths = columnWidths(table, reportFont(size), width());
        if (std::accumulate(widths.begin(), widths.end(), 0.0) <= width() + 0.5 ||
            (size == 9 && table.columns.size() <= 2)) {
            tablePart(table, reportFont(size), widths);
            return;
        }
    }
    const std::size_t middle = (table.columns.size() + 1) / 2;
    this->table(someColumns(table, 1, middle));
    skip(10);
    this->table(someColumns(table, middle, table.columns.size()));
}

double PageFlow::openingHeight(const Table& table) {
    const double line = QFontMetricsF(reportFont(11)).height() + 2 * rowPadding;
    return 24 + line * static_cast<double>(table.rows.size() <= 12 ? table.rows.size() + 3 : 6);
}

void PageFlow::tablePart(const Table& table, const QFont& font, const std::vector<double>& widths) {
    const Theme theme = Theme::forPrint();
    const QFont bold = reportFont(font.pixelSize(), true);
    const double total = std::accumulate(widths.begin(), widths.end(), 0.0);
    std::vector<bool> numeric;
    for (std::size_t column = 0; column < widths.size(); ++column) {
        numeric.push_back(table.numeric(column));
    }
    const auto place = [&](const Row& row, bool isHeader) {
        add([=, corner = cursor()](QPainter& painter) {
            const QFontMetricsF metrics(row.font);
            painter.setFont(row.font);
            painter.setPen(isHeader ? theme.muted : theme.ink);
            double left = corner.x();
            for (std::size_t column = 0; column < widths.size(); left += widths[column++]) {
                const double unused =
                    row.height - 2 * rowPadding - static_cast<double>(row.cells[column].size()) * metrics.height();
                double baseline = corner.y() + rowPadding + metrics.ascent() + (isHeader ? unused : 0);
                for (const QString& line : row.cells[column]) {
                    painter.drawText(QPointF(numeric[column]
                                                 ? left + widths[column] - cellPadding - metrics.horizontalAdvance(line)
                                                 : left + cellPadding,
                                             baseline),
                                     line);
                    baseline += metrics.height();
                }
            }
            painter.setPen(QPen(isHeader ? theme.muted : theme.rule, isHeader ? 0.8 : 0.5));
            painter.drawLine(corner + QPointF(0, row.height), corner + QPointF(total, row.height));
        });
        skip(row.height);
    };
    const Row header = rowOf([&](std::size_t column) { return table.columns[column]; }, widths, bold);
    makeRoom(openingHeight(table));
    text(qs(table.title), reportFont(11, true), theme.ink);
    skip(2);
    place(header, true);
    for (std::size_t index = 0; index < table.rows.size(); ++index) {
        const Row row = rowOf([&](std::size_t column) { return table.at(index, column).text(); }, widths,
                              table.strong(index) ? bold : font);
        if (!fits(row.height)) {
            newPage();
            text(QCoreApplication::translate("Report", "%1, continued").arg(qs(table.title)), reportFont(10),
                 theme.muted);
            place(header, true);
        }
        place(row, false);
    }
    skip(3);
    text(qs(table.note).trimmed(), reportFont(10), theme.muted);
}

} // namespace sojourn::ui
