#include "ui/shell/application.hpp"

#include "core/base/numbers.hpp"
#include "core/base/version.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/appearance.hpp"

#include <QApplication>
#include <QLocale>
#include <QSettings>

#include <clocale>

namespace sojourn::ui {

void setUpApplication() {
    QApplication::setOrganizationName("Sojourn");
    QApplication::setApplicationName("Sojourn");
    QApplication::setApplicationVersion(qs(version()));
    QApplication::setDesktopFileName("org.sojourn.Sojourn");
    QApplication::setWindowIcon(QIcon(":/resources/icons/sojourn.svg"));
    // Qt hands the user's locale to the C library, where a decimal comma would mislead the libraries that read numbers.
    // NOLINTNEXTLINE(concurrency-mt-unsafe): this runs once, before any job has started.
    std::setlocale(LC_NUMERIC, "C");
    setNumberLocale({utf8(QLocale().decimalPoint()), utf8(QLocale().groupSeparator())});
    applyAppearance(static_cast<Appearance>(QSettings().value("appearance", 0).toInt()));
}

} // namespace sojourn::ui
