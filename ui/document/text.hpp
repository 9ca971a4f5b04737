#pragma once

#include "core/base/error.hpp"

#include <QString>
#include <QStringList>

#include <filesystem>

/// The one place where text crosses between the core and Qt. Qt takes `<b>` for markup in labels,
/// tooltips and charts, and `&` for a shortcut in buttons, tabs and menus; the user's text must
/// pass through one of these, or go into a plainLabel.
namespace sojourn::ui {

QString qs(std::string_view text);
QStringList qs(const std::vector<std::string>& texts);
std::string utf8(const QString& text);
std::filesystem::path pathOf(const QString& path);

/// For anything that Qt reads as rich text. It wraps, and keeps its line breaks.
QString asRichText(const QString& plain);
/// For the text of a button, tab or menu item.
QString asButtonText(const QString& plain);
/// The problems of an error, one a line, each starting with a capital.
QString messageOf(const Error& error);

} // namespace sojourn::ui
