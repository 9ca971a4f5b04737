#pragma once

#include <concepts>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sojourn {

/// Writes JSON as it goes, so that neither a large project nor a long sweep is held twice.
/// Numbers keep full precision; one that is undefined or infinite becomes `null`.
///
///     json.object([&] {
///         json.member("total", 1.5);
///         json.key("states").array([&] { json.value("Good"); });
///     });
class JsonWriter {
public:
    /// `Lines` puts each item on its own line, unless the parent is `Inline`.
    enum class Layout { Inline, Lines };

    explicit JsonWriter(std::ostream& out) : out_(out) {}

    template <std::invocable Fill>
    void object(const Fill& fill, Layout layout = Layout::Inline) {
        open('{', layout);
        fill();
        close('}');
    }
    template <std::invocable Fill>
    void array(const Fill& fill, Layout layout = Layout::Inline) {
        open('[', layout);
        fill();
        close(']');
    }

    JsonWriter& key(std::string_view name);
    void null();
    void value(std::string_view text);
    void value(const char* text) { value(std::string_view(text)); }
    void value(double number);
    void value(bool truth);
    template <std::integral Whole>
    void value(Whole number) {
        raw(std::to_string(number));
    }
    template <class T>
    void value(const std::vector<T>& items) {
        array([&] {
            for (const T& item : items) {
                value(item);
            }
        });
    }
    /// Text that is JSON already.
    void raw(std::string_view json);

    template <class T>
    void member(std::string_view name, const T& content) {
        key(name).value(content);
    }
    /// Left out if there is no value.
    template <class T>
    void member(std::string_view name, const std::optional<T>& content) {
        if (content) {
            member(name, *content);
        }
    }
    /// Left out if the text is empty.
    void memberIfAny(std::string_view name, std::string_view text);
    /// `name: {keys[0]: numbers[0], ...}`.
    void member(std::string_view name, std::span<const std::string> keys, std::span<const double> numbers);
    /// `name: [{...}, ...]` with an item on each line; `fill` writes one item's members.
    template <class Items, class Fill>
    void objects(std::string_view name, const Items& items, const Fill& fill) {
        key(name).array(
            [&] {
                for (const auto& item : items) {
                    object([&] { fill(item); });
                }
            },
            Layout::Lines);
    }

private:
    struct Level {
        Layout layout;
        bool filled;
    };
    void open(char bracket, Layout layout);
    void close(char bracket);
    void startItem();
    void newLine();
    void appendString(std::string_view text);
    void flushIfDue();

    std::ostream& out_;
    std::string buffer_;
    std::vector<Level> levels_;
    bool afterKey_ = false;
};

} // namespace sojourn
