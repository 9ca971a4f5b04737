#include "core/base/json_writer.hpp"

#include "core/base/numbers.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <utility>

namespace sojourn {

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
        buffer_ += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    }
}

void JsonWriter::flushIfDue() {
    if (levels_.empty() || buffer_.size() > 65536) {
        out_ << buffer_;
        buffer_.clear();
    }
}

} // namespace sojourn
