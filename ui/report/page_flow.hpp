#pragma once

#include "core/answer/table.hpp"
#include "ui/report/typeset_report.hpp"

#include <QColor>
#include <QFont>

namespace sojourn::ui {

/// Sets plain text and tables one under the other, turning the page when it is full.
class PageFlow {
public:
    explicit PageFlow(TypesetReport& report);

    [[nodiscard]] double width() const { return size_.width() - 2 * pageMargin; }
    [[nodiscard]] double pageHeight() const { return bottom() - pageMargin; }
    /// The top left corner of whatever comes next.
    [[nodiscard]] QPointF cursor() const { return {pageMargin, y_}; }

    void newPage();
    [[nodiscard]] bool fits(double height) const { return y_ + height <= bottom(); }
    /// Turns the page unless this much is left on it.
    void makeRoom(double height);
    void skip(double height) { y_ += height; }
    void add(TypesetReport::Stroke stroke) { report_.pages.back().push_back(std::move(stroke)); }

    /// Wrapped to the width less the two indents, and broken between lines if the page ends.
    void text(const QString& text, const QFont& font, const QColor& colour, double leftIndent = 0,
              double rightIndent = 0);
    /// With its header again on each page that it runs over. One that is too wide is set in several parts.
    void table(const Table& table);
    /// About what must fit for a table to begin: a short one stays in one piece, and a long one starts with a few rows.
    static double openingHeight(const Table& table);

private:
    [[nodiscard]] double bottom() const { return size_.height() - pageMargin; }
    void tablePart(const Table& table, const QFont& font, const std::vector<double>& widths);

    TypesetReport& report_;
    QSizeF size_;
    double y_ = pageMargin;
};

} // namespace sojourn::ui
