#include "ui/widgets/table_layout.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/theme.hpp"

#include <QFontMetricsF>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn::ui {
namespace {

/// Moves `widths` towards `wanted` as far as the room allows. Those that want least are served
/// first, so that short texts stay on one line.
void grow(std::vector<double>& widths, const std::vector<double>& wanted, double available) {
    std::vector<std::size_t> order(widths.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return wanted[a] - widths[a] < wanted[b] - widths[b]; });
    double room = available - std::accumulate(widths.begin(), widths.end(), 0.0);
    for (std::size_t i = 0; i < order.size() && room > 0; ++i) {
        const double given =
            std::clamp(wanted[order[i]] - widths[order[i]], 0.0, room / static_cast<double>(order.size() - i));
        widths[order[i]] += given;
        room -= given;
    }
}

} // namespace

std::vector<double> columnWidths(const Table& table, const QFont& font, double available) {
    constexpr std::size_t sampled = 120;
    constexpr qsizetype shortText = 14;
    const QFontMetricsF plain(font);
    const QFontMetricsF bold(scaledFont(font, 1, true));
    const auto padded = [](double width) { return std::ceil(width) + 2 * cellPadding + 2; };
    const auto longestWord = [&](const QString& text, const QFontMetricsF& metrics) {
        double longest = 0;
        for (const QString& word : text.split(' ')) {
            longest = std::max(longest, metrics.horizontalAdvance(word));
        }
        return padded(std::min(longest, 24 * plain.averageCharWidth()));
    };
    std::vector<double> least;
    std::vector<double> forCells;
    std::vector<double> forAll;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const QString header = qs(table.columns[column]);
        double narrowest = longestWord(header, bold);
        double widest = 0;
        const std::size_t stride = table.rows.size() / sampled + 1;
        for (std::size_t row = 0; row < table.rows.size(); row += stride) {
            const QFontMetricsF& metrics = table.strong(row) ? bold : plain;
            const QString text = qs(table.at(row, column).text());
            const double width = padded(metrics.horizontalAdvance(text) * (stride > 1 ? 1.1 : 1));
            widest = std::max(widest, width);
            if (width > narrowest) {
                const bool oneLine = table.at(row, column).number() || text.size() <= shortText;
                narrowest = oneLine ? width : std::max(narrowest, longestWord(text, metrics));
            }
        }
        least.push_back(narrowest);
        forCells.push_back(std::max({narrowest, widest, padded(bold.horizontalAdvance(header) / 2.5)}));
        forAll.push_back(std::max(forCells.back(), padded(bold.horizontalAdvance(header))));
    }
    grow(least, forCells, available);
    grow(least, forAll, available);
    for (double& width : forAll) {
        width += 3 * cellPadding;
    }
    grow(least, forAll, available);
    return least;
}

double wrappedHeight(const QString& text, const QFont& font, double width) {
    return QFontMetricsF(font).boundingRect(QRectF(0, 0, width, 1e6), Qt::TextWordWrap, text).height();
}

} // namespace sojourn::ui
