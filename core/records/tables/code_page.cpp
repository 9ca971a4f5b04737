#include "core/records/tables/code_page.hpp"

#include "core/base/encoding.hpp"
#include "core/base/text.hpp"
#include "core/records/values/names.hpp"

#include <uchardet.h>

#include <algorithm>
#include <map>
#include <memory>

namespace sojourn {
namespace {

bool beyondAscii(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80;
}

/// The first lines that are not plain ASCII; the others say nothing of the code page.
std::string tellingLines(std::string_view bytes) {
    constexpr std::size_t enough = 32'768;
    std::string sample;
    for (std::size_t at = 0; at < bytes.size() && sample.size() < enough;) {
        const auto end = std::find_if(bytes.begin() + static_cast<std::ptrdiff_t>(at), bytes.end(),
                                      [](char c) { return c == '\n' || c == '\r'; });
        const std::string_view line = bytes.substr(at, static_cast<std::size_t>(end - bytes.begin()) - at);
        if (std::any_of(line.begin(), line.end(), beyondAscii)) {
            sample.append(line.substr(0, enough)).append("\n");
        }
        at += line.size() + 1;
    }
    return sample;
}

/// Accented Latin letters stand among plain ones; the letters of other scripts stand together.
bool looksLikeAnotherScript(std::string_view sample) {
    std::size_t all = 0;
    std::size_t inRuns = 0;
    for (std::size_t i = 0; i < sample.size(); ++i) {
        if (beyondAscii(sample[i]) && sample[i] != '\xA0') {
            ++all;
            inRuns += i >= 2 && beyondAscii(sample[i - 1]) && beyondAscii(sample[i - 2]) ? 1 : 0;
        }
    }
    return inRuns * 4 > all;
}

std::string detected(const std::string& sample) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    // Windows adds letters to these, and in Shift JIS has a backslash where the standard has a yen sign.
    static const std::map<std::string, std::string> onWindows{
        {"SHIFT_JIS", "CP932"}, {"EUC-KR", "CP949"}, {"UHC", "CP949"}, {"GB2312", "GB18030"}};
    const std::string name = uchardet_get_charset(detector.get());
    return onWindows.contains(name) ? onWindows.at(name) : name;
}

/// The detector gives up at the letters that Windows adds. Other scripts seldom read as kana.
bool looksJapanese(const std::string& sample) {
    try {
        const std::string text = toUtf8(sample, "CP932");
        std::size_t kana = 0;
        std::size_t letters = 0;
        for (std::size_t i = 0; i + 1 < text.size(); ++i) {
            letters += static_cast<unsigned char>(text[i]) >= 0xC0 ? 1 : 0;
            kana += text[i] == '\xE3' && text[i + 1] >= '\x81' && text[i + 1] <= '\x83' ? 1 : 0;
        }
        return kana >= 3 && 8 * kana > letters && looksLikeAnotherScript(sample);
    } catch (const Error&) {
        return false;
    }
}

/// Text in a code page is almost never valid UTF-8 for a whole line, and hardly for most of its lines.
bool mostlyUtf8(const std::string& sample) {
    const std::vector<std::string> lines = split(sample, '\n');
    const auto invalid =
        std::count_if(lines.begin(), lines.end(), [](const std::string& line) { return firstInvalidUtf8(line); });
    return 4 * invalid < std::ssize(lines);
}

/// The expected names that are not plain ASCII, folded.
std::vector<std::string> tellingNames(const Expected& expected) {
    std::vector<std::string> telling;
    for (const auto* names : {&expected.columns, &expected.values}) {
        for (const std::string& name : *names) {
            if (std::any_of(name.begin(), name.end(), beyondAscii)) {
                telling.push_back(folded(name));
            }
        }
    }
    return telling;
}

/// How many of the names appear; −1 if the bytes are impossible in this encoding.
std::ptrdiff_t namesFound(const std::string& sample, const std::string& encoding,
                          const std::vector<std::string>& names) {
    try {
        const std::string text = folded(toUtf8(sample, encoding));
        return std::count_if(names.begin(), names.end(),
                             [&](const std::string& name) { return text.find(name) != std::string::npos; });
    } catch (const Error&) {
        return -1;
    }
}

} // namespace

std::string likelyCodePage(std::string_view bytes, const Expected& expected) {
    const std::string sample = tellingLines(bytes);
    if (mostlyUtf8(sample)) {
        return "UTF-8";
    }
    std::vector<std::string> candidates(windowsCodePages.begin(), windowsCodePages.end());
    if (const std::string guess = looksJapanese(sample) ? "CP932" : detected(sample);
        !guess.empty() && guess != "UTF-8") {
        candidates.insert(candidates.begin() + (looksLikeAnotherScript(sample) ? 0 : 1), guess);
    }
    candidates.insert(candidates.end(), {"CP850", "Macintosh"});
    const std::vector<std::string> names = tellingNames(expected);
    std::string best = candidates.front();
    std::ptrdiff_t most = -1;
    for (std::size_t i = 0; i < candidates.size() && most < std::ssize(names); ++i) {
        if (const std::ptrdiff_t found = namesFound(sample, candidates[i], names); found > most) {
            best = candidates[i];
            most = found;
        }
    }
    return best;
}

} // namespace sojourn
