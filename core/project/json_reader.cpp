#include "core/project/json_reader.hpp"

#include "core/base/encoding.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace sojourn {
namespace {

using Json = nlohmann::ordered_json;

/// An iterator that lets the builder see how far the parser has read, for line numbers and progress.
struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char** at;
    reference operator*() const { return **at; }
    Cursor& operator++() {
        ++*at;
        return *this;
    }
    bool operator==(const Cursor& other) const { return *at == *other.at; }
};

class TreeBuilder final : public Json::json_sax_t {
public:
    TreeBuilder(std::string_view text, Json& root, const ModelItemSink& sink, const Progress& progress)
        : text_(text), at_(text.data()), root_(root), sink_(sink), progress_(progress) {
        open_.reserve(limits::nesting);
    }

    void run() {
        const char* end = text_.data() + text_.size();
        Json::sax_parse(Cursor{&at_}, Cursor{&end}, this);
    }

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
    bool string(string_t& value) override { return add(value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(); }
    bool start_array(std::size_t /*size*/) override { return open(); }

    bool key(string_t& name) override {
        open_.back().keys.push_back(name);
        return true;
    }

    bool end_object() override {
        Level level = close();
        std::vector<std::string_view> sorted(level.keys.begin(), level.keys.end());
        std::sort(sorted.begin(), sorted.end());
        if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
            throw Error(here(), fmt::format("The object that ends here has the key {} twice.", inQuotes(*twice)),
                        "Keep the one that is right.");
        }
        Json object = Json::object();
        auto& members = object.get_ref<Json::object_t&>();
        members.reserve(level.keys.size());
        for (std::size_t i = 0; i < level.keys.size(); ++i) {
            members.emplace_back(std::move(level.keys[i]), std::move(level.values[i]));
        }
        return add(std::move(object));
    }

    bool end_array() override { return add(close().values); }

    bool parse_error(std::size_t /*position*/, const std::string& token, const Json::exception& error) override {
        const std::string_view detail = error.what();
        if (detail.find("end of input;") != std::string_view::npos ||
            detail.find("missing closing quote") != std::string_view::npos) {
            throw Error(here(), "The file ends before its JSON does.",
                        "It was cut short: restore it from a copy, or add what is missing.");
        }
        const std::size_t dash = detail.find(" - ");
        const std::string why = dash == std::string_view::npos
                                    ? fmt::format("{} cannot be read", inQuotes(token))
                                    : std::string(detail.substr(dash + 3, detail.find("; last read") - dash - 3));
        throw Error(here(), fmt::format("This is not valid JSON: {}.", why),
                    "Look here and just before for a missing or extra comma, quote or bracket.");
    }

private:
    struct Level {
        std::vector<std::string> keys;
        Json::array_t values;
    };

    [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(at_ - text_.data()); }
    [[nodiscard]] Place here() const { return Place::line(lineAt(text_, std::max<std::size_t>(offset(), 1) - 1)); }

    bool open() {
        if (open_.size() == limits::nesting) {
            throw Error(here(), fmt::format("The nesting of the JSON is deeper than the limit of {}.", limits::nesting),
                        "Remove the deeply nested part.");
        }
        open_.emplace_back().values.reserve(4);
        return true;
    }

    Level close() {
        Level level = std::move(open_.back());
        open_.pop_back();
        return level;
    }

    [[nodiscard]] bool inModelList() const {
        return open_.size() == 3 && !open_[0].keys.empty() && open_[0].keys.back() == "model" &&
               !open_[1].keys.empty() && open_[2].keys.empty();
    }

    bool add(Json value) {
        if (++added_ % 65536 == 0) {
            progress_.report(static_cast<double>(offset()) / static_cast<double>(text_.size()));
        }
        if (open_.empty()) {
            root_ = std::move(value);
            return true;
        }
        try {
            if (inModelList() && sink_(open_[1].keys.back(), value)) {
                return true;
            }
        } catch (const Error& error) {
            Problem problem = error.problems().front();
            problem.place.row = here().row;
            throw Error({problem});
        }
        if (open_.size() == 1 && !open_[0].keys.empty() && open_[0].keys.back() == "format") {
            root_["format"] = value;
        }
        open_.back().values.push_back(std::move(value));
        return true;
    }

    std::string_view text_;
    const char* at_;
    Json& root_;
    const ModelItemSink& sink_;
    const Progress& progress_;
    std::vector<Level> open_;
    std::size_t added_ = 0;
};

} // namespace

void parseJson(std::string_view text, Json& root, const ModelItemSink& sink, const Progress& progress) {
    TreeBuilder(text, root, sink, progress).run();
}

} // namespace sojourn
