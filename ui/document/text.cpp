#include "ui/document/text.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"

namespace sojourn::ui {

QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QStringList qs(const std::vector<std::string>& texts) {
    QStringList list;
    for (const std::string& text : texts) {
        list.push_back(qs(text));
    }
    return list;
}

std::string utf8(const QString& text) {
    return text.toStdString();
}

std::filesystem::path pathOf(const QString& path) {
    return pathFromText(utf8(path));
}

QString asRichText(const QString& plain) {
    return plain.isEmpty() ? plain : "<span>" + plain.toHtmlEscaped().replace('\n', "<br>") + "</span>";
}

QString asButtonText(const QString& plain) {
    return QString(plain).replace('&', "&&").replace('\t', ' ').replace('\n', ' ');
}

QString messageOf(const Error& error) {
    constexpr int mostLines = 4;
    QStringList lines;
    for (const Problem& problem : error.problems()) {
        if (lines.size() < mostLines) {
            lines.push_back(qs(problem.place.file.empty() ? capitalised(problem.forReader()) : problem.forReader()));
        }
    }
    return lines.join('\n');
}

} // namespace sojourn::ui
