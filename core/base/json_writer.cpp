#include "core/base/json_writer.hpp"

#include "core/base/encoding.hpp"
#include "core/base/numbers.hpp"

#include <rapidjson/writer.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <utility>

namespace sojourn {
namespace {

/// RapidJSON's output stream, which is why its members are so named.
struct Appender {
    using Ch = char;
    std::string& text;

    void Put(char byte) { text += byte; }
    void Flush() {}
};

/// With U+FFFD for each byte that is not part of valid UTF-8.
std::string madeValid(std::string_view text) {
    std::string valid;
    while (const auto invalid = firstInvalidUtf8(text)) {
        valid.append(text.substr(0, *invalid)).append("\uFFFD");
        text.remove_prefix(*invalid + 1);
    }
    return valid.append(text);
}

} // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
    startItem();
    appendString(name);
    buffer_ += ": ";
    afterKey_ = true;
    return *this;
}

void JsonWriter::null() {
    raw("null");
}

void JsonWriter::value(std::string_view text) {
    startItem();
    appendString(text);
    flushIfDue();
}

void JsonWriter::value(double number) {
    raw(std::isfinite(number) ? formatExact(number) : "null");
}

void JsonWriter::value(bool truth) {
    raw(truth ? "true" : "false");
}

void JsonWriter::raw(std::string_view json) {
    startItem();
    buffer_ += json;
    flushIfDue();
}

void JsonWriter::memberIfAny(std::string_view name, std::string_view text) {
    if (!text.empty()) {
        member(name, text);
    }
}

void JsonWriter::member(std::string_view name, std::span<const std::string> keys, std::span<const double> numbers) {
    key(name).object([&] {
        for (std::size_t i = 0; i < keys.size(); ++i) {
            member(keys[i], numbers[i]);
        }
    });
}

void JsonWriter::open(char bracket, Layout layout) {
    startItem();
    buffer_ += bracket;
    const bool insideLine = !levels_.empty() && levels_.back().layout == Layout::Inline;
    levels_.push_back({insideLine ? Layout::Inline : layout, false});
}

void JsonWriter::close(char bracket) {
    const Level level = levels_.back();
    levels_.pop_back();
    if (level.layout == Layout::Lines && level.filled) {
        newLine();
    }
    buffer_ += bracket;
    flushIfDue();
}

void JsonWriter::startItem() {
    if (std::exchange(afterKey_, false) || levels_.empty()) {
        return;
    }
    Level& level = levels_.back();
    if (std::exchange(level.filled, true)) {
        buffer_ += level.layout == Layout::Lines ? "," : ", ";
    }
    if (level.layout == Layout::Lines) {
        newLine();
    }
}

void JsonWriter::newLine() {
    buffer_ += '\n';
    buffer_.append(2 * levels_.size(), ' ');
}

void JsonWriter::appendString(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; })) {
        buffer_.append(1, '"').append(text).append(1, '"');
    } else {
        const std::string valid = madeValid(text);
        Appender appender{buffer_};
        rapidjson::Writer<Appender>(appender).String(valid.data(), static_cast<rapidjson::SizeType>(valid.size()));
    }
}

void JsonWriter::flushIfDue() {
    if (levels_.empty() || buffer_.size() > 65536) {
        out_ << buffer_;
        buffer_.clear();
    }
}

} // namespace sojourn
