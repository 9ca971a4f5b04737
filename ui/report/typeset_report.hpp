#pragma once

#include "core/project/settings/report_settings.hpp"

#include <QSizeF>
#include <QString>

#include <functional>

class QPainter;

namespace sojourn::ui {

/// A report laid out on pages, in pixels of 1/96 inch. It can be painted on any device and any thread.
struct TypesetReport {
    using Stroke = std::function<void(QPainter&)>;

    QString title;
    QString author;
    Paper paper = Paper::A4;
    std::vector<std::vector<Stroke>> pages;
};

inline constexpr double pixelsPerInch = 96;
inline constexpr double pageMargin = 64;

constexpr QSizeF pageSize(Paper paper) {
    return paper == Paper::A4 ? QSizeF(210, 297) * (pixelsPerInch / 25.4) : QSizeF(8.5, 11) * pixelsPerInch;
}

} // namespace sojourn::ui
