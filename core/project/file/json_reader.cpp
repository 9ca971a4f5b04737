#include "core/project/file/json_reader.hpp"

#include "core/base/encoding.hpp"
#include "core/base/error.hpp"
#include "core/base/json_writer.hpp"
#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <memory>
#include <sstream>
#include <unordered_set>

namespace sojourn {
namespace {

using Kind = JsonValue::Kind;

/// A key that the object has more than once, or null.
const std::string* repeatedKey(const JsonValue& object) {
    constexpr std::size_t few = 8;
    const std::vector<JsonValue>& members = object.items;
    if (members.size() <= few) {
        for (std::size_t i = 1; i < members.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (members[i].key == members[j].key) {
                    return &members[i].key;
                }
            }
        }
        return nullptr;
    }
    std::unordered_set<std::string_view> seen(members.size());
    const auto twice = std::find_if(members.begin(), members.end(),
                                    [&](const JsonValue& member) { return !seen.insert(member.key).second; });
    return twice == members.end() ? nullptr : &twice->key;
}

std::string_view explanation(rapidjson::ParseErrorCode code) {
    using namespace rapidjson;
    switch (code) {
    case kParseErrorNone:
    case kParseErrorDocumentRootNotSingular: return "something follows the last bracket";
    case kParseErrorObjectMissName: return "a key in double quotes must come here";
    case kParseErrorObjectMissColon: return "a colon must follow a key";
    case kParseErrorObjectMissCommaOrCurlyBracket: return "a comma or } must come here";
    case kParseErrorArrayMissCommaOrSquareBracket: return "a comma or ] must come here";
    case kParseErrorStringEscapeInvalid:
    case kParseErrorStringMissQuotationMark:
        return R"(within quotes, write \\ for a backslash, \n for a new line and \t for a tab)";
    case kParseErrorStringUnicodeEscapeInvalidHex:
    case kParseErrorStringUnicodeSurrogateInvalid: return R"(what follows \u is no character)";
    case kParseErrorNumberTooBig: return "a number is too large";
    case kParseErrorNumberMissFraction:
    case kParseErrorNumberMissExponent: return "a number lacks its last digits";
    default: return "a value must come here";
    }
}

/// RapidJSON's stream, with the members that it names. It knows its place at every moment, and takes each unescaped
/// string aside, so that the text stays as it is for counting lines.
class Source {
public:
    using Ch = char;

    explicit Source(const std::string& text)
        : first_(text.c_str()), at_(first_), aside_(std::make_unique_for_overwrite<char[]>(text.size() + 1)) {}

    [[nodiscard]] char Peek() const { return *at_; }
    /// Like RapidJSON's own streams, it relies on the parser stopping at the final 0.
    char Take() { return *at_++; }
    [[nodiscard]] std::size_t Tell() const { return static_cast<std::size_t>(at_ - first_); }
    char* PutBegin() { return put_ = aside_.get(); }
    void Put(char byte) { *put_++ = byte; }
    std::size_t PutEnd(const char* begin) const { return static_cast<std::size_t>(put_ - begin); }

private:
    const char* first_;
    const char* at_;
    /// Room for the longest string there can be. A vector would write to all of it.
    std::unique_ptr<char[]> aside_;
    char* put_ = nullptr;
};

class TreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
public:
    TreeBuilder(const std::string& text, JsonValue& root, const ModelItemSink& sink, const Progress& progress)
        : text_(text), source_(text), root_(root), sink_(sink), progress_(progress) {}

    void run() {
        using namespace rapidjson;
        const ParseResult result = Reader().Parse<kParseInsituFlag | kParseNumbersAsStringsFlag>(source_, *this);
        if (result.IsError() && source_.Tell() >= text_.size()) {
            throw Error(here(), "The file ends before its JSON does.",
                        "It was cut short: restore it from a copy, or add what is missing.");
        }
        if (result.IsError() || source_.Tell() < text_.size()) {
            refuse(result.Code());
        }
    }

    bool Null() {
        begin(Kind::Null);
        return end();
    }

    bool Bool(bool value) {
        begin(Kind::Flag).number = value ? 1 : 0;
        return end();
    }

    bool RawNumber(const char* /*aside*/, unsigned length, bool /*copy*/) {
        const std::string_view digits = text_.substr(source_.Tell() - length, length);
        const std::optional<double> number = parseNumber(digits);
        if (!number) {
            refuse(rapidjson::kParseErrorNumberTooBig);
        }
        JsonValue& value = begin(Kind::Number);
        value.number = *number;
        value.digits = digits;
        return end();
    }

    bool String(const char* first, unsigned length, bool /*copy*/) {
        const std::string_view text = checked({first, length});
        begin(Kind::Text).text.append(text);
        return end();
    }

    bool Key(const char* first, unsigned length, bool /*copy*/) {
        const std::string_view key = checked({first, length});
        open_.back()->items.emplace_back().key.append(key);
        return true;
    }

    bool StartObject() { return open(Kind::Object); }
    bool StartArray() { return open(Kind::List); }

    bool EndObject(unsigned count) {
        if (const std::string* twice = repeatedKey(*open_.back())) {
            throw Error(here(), fmt::format("The object that ends here has the key {} twice.", inQuotes(*twice)),
                        "Keep the one that is right.");
        }
        return EndArray(count);
    }

    bool EndArray(unsigned /*count*/) {
        open_.pop_back();
        return end();
    }

private:
    [[nodiscard]] Place here() const { return Place::line(lineAt(text_, source_.Tell())); }

    [[noreturn]] void refuse(rapidjson::ParseErrorCode code) const {
        throw Error(here(), fmt::format("This is not valid JSON: {}.", explanation(code)),
                    "Look here and just before for a missing or extra comma, quote or bracket.");
    }

    /// RapidJSON lets the second half of a surrogate pair pass alone, which gives bytes that begin with ED.
    [[nodiscard]] std::string_view checked(std::string_view text) const {
        if (std::count(text.begin(), text.end(), '\xED') > 0 && firstInvalidUtf8(text)) {
            refuse(rapidjson::kParseErrorStringUnicodeSurrogateInvalid);
        }
        return text;
    }

    /// The place of the next value. In an object, its key has made that place.
    JsonValue& begin(Kind kind) {
        JsonValue& value = open_.empty()                      ? root_
                           : open_.back()->kind == Kind::List ? open_.back()->items.emplace_back()
                                                              : open_.back()->items.back();
        value.kind = kind;
        return value;
    }

    /// The value that began last is whole.
    bool end() {
        if (++added_ % 65536 == 0) {
            progress_.report(static_cast<double>(source_.Tell()) / static_cast<double>(text_.size()));
        }
        if (open_.size() == 3 && open_[2]->kind == Kind::List && open_[1]->key == std::string_view("model")) {
            offerLastOf(*open_[2]);
        }
        return true;
    }

    void offerLastOf(JsonValue& list) {
        try {
            if (sink_(list.key, list.items.back())) {
                list.items.pop_back();
            }
        } catch (const Error& error) {
            Problem problem = error.problems().front();
            problem.place.row = here().row;
            throw Error({problem});
        }
    }

    bool open(Kind kind) {
        if (open_.size() == limits::nesting) {
            throw Error(here(), fmt::format("The nesting of the JSON is deeper than the limit of {}.", limits::nesting),
                        "Remove the deeply nested part.");
        }
        open_.push_back(&begin(kind));
        open_.back()->items.reserve(kind == Kind::Object ? 4 : 0);
        return true;
    }

    std::string_view text_;
    Source source_;
    JsonValue& root_;
    const ModelItemSink& sink_;
    const Progress& progress_;
    /// The lists and objects that have begun and not ended, each the last item of the one before.
    std::vector<JsonValue*> open_;
    std::size_t added_ = 0;
};

void write(std::ostream& out, const JsonValue& value) {
    switch (value.kind) {
    case Kind::Null: out << "null"; return;
    case Kind::Flag: out << (value.number != 0 ? "true" : "false"); return;
    case Kind::Number: out << value.digits; return;
    case Kind::Text: JsonWriter(out).value(value.text); return;
    case Kind::List:
    case Kind::Object: break;
    }
    const bool object = value.kind == Kind::Object;
    out << (object ? '{' : '[');
    for (const JsonValue& item : value.items) {
        out << (&item == value.items.data() ? "" : ",");
        if (object) {
            JsonWriter(out).value(item.key);
            out << ':';
        }
        write(out, item);
    }
    out << (object ? '}' : ']');
}

} // namespace

std::string JsonValue::json() const {
    std::ostringstream out;
    write(out, *this);
    return std::move(out).str();
}

void parseJson(const std::string& text, JsonValue& root, const ModelItemSink& sink, const Progress& progress) {
    TreeBuilder(text, root, sink, progress).run();
}

} // namespace sojourn
