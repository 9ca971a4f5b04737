#include "ui/widgets/list_description.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "ui/document/text.hpp"

#include <QCoreApplication>

namespace sojourn::ui {

double numberInCell(const std::string& text) {
    const auto number = parseTypedNumber(text);
    if (!number) {
        throw Error({},
                    utf8(QCoreApplication::translate("ProjectTable", "%1 is not a number.").arg(qs(inQuotes(text)))),
                    utf8(QCoreApplication::translate("ProjectTable", "Write it like %1.").arg(qs(formatNumber(2.5)))));
    }
    return *number;
}

} // namespace sojourn::ui
