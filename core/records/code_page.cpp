#include "core/records/code_page.hpp"

#include "core/base/encoding.hpp"
#include "core/records/names.hpp"

#include <uchardet.h>

#include <algorithm>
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

std::string detected(const std::string& sample) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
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

/// How many of the expected names appear; nothing if the bytes are impossible in this encoding.
std::optional<int> namesFound(const std::string& sample, const std::string& encoding, const Expected& expected) {
    try {
        const std::string text = folded(toUtf8(sample, encoding));
        int found = 0;
        for (const auto* names : {&expected.columns, &expected.values}) {
            for (const std::string& name : *names) {
                const bool telling = std::any_of(name.begin(), name.end(), beyondAscii);
                found += telling && text.find(folded(name)) != std::string::npos ? 1 : 0;
            }
        }
        return found;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace

std::string likelyCodePage(std::string_view bytes, const Expected& expected) {
    const std::string sample = tellingLines(bytes);
    std::vector<std::string> candidates(windowsCodePages.begin(), windowsCodePages.end());
    if (const std::string guess = detected(sample); !guess.empty() && guess != "UTF-8") {
        candidates.insert(candidates.begin() + (looksLikeAnotherScript(sample) ? 0 : 1), guess);
    }
    candidates.insert(candidates.end(), {"CP850", "Macintosh"});
    std::string best;
    int most = -1;
    for (const std::string& candidate : candidates) {
        if (const int found = namesFound(sample, candidate, expected).value_or(-1); found > most) {
            best = candidate;
            most = found;
        }
    }
    return best;
}

} // namespace sojourn
