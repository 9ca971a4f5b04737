#include "app/cli/output.hpp"

#include "core/answer/text_output.hpp"

#include <algorithm>
#include <ostream>

namespace sojourn::cli {

void Output::warn(const std::vector<std::string>& warnings) {
    constexpr std::size_t most = 200;
    for (const std::string& warning : warnings) {
        if (warnings_.size() < most && std::find(warnings_.begin(), warnings_.end(), warning) == warnings_.end()) {
            warnings_.push_back(warning);
        }
    }
}

void Output::print(const Forms& forms) {
    if (format_ == Format::Json) {
        JsonWriter json(out_);
        json.object(
            [&] {
                forms.json(json);
                json.member("warnings", warnings_);
            },
            JsonWriter::Layout::Lines);
        out_ << '\n';
        return;
    }
    if (format_ == Format::Csv) {
        writeDelimited(out_, forms.csv());
    } else {
        const Answer answer = forms.text();
        warn(answer.warnings);
        writeText(out_, answer);
    }
    finish();
}

void Output::finish() {
    out_.flush();
    for (const std::string& warning : warnings_) {
        messages_ << "Warning: " << warning << '\n';
    }
}

} // namespace sojourn::cli
