#include "core/project/settings/records_settings.hpp"

#include "core/base/encoding.hpp"
#include "core/base/text.hpp"
#include "core/project/fields.hpp"

#include <boost/beast/core/detail/base64.hpp>

#include <algorithm>

namespace sojourn {
namespace {

namespace base64 = boost::beast::detail::base64;

std::string contentIn(Fields& fields) {
    const std::vector<std::string> lines = fields.texts("lines");
    const std::string coded = joined(fields.texts("base64"), "");
    if (coded.empty()) {
        return joined(lines, "\n");
    }
    std::string bytes(base64::decoded_size(coded.size()) + 3, '\0');
    const auto [written, read] = base64::decode(bytes.data(), coded.data(), coded.size());
    if (coded.size() % 4 != 0 || coded.find_first_not_of('=', read) != std::string::npos) {
        throw Error(fields.place(), "The file kept under \"base64\" is damaged.",
                    "Remove that key, and add the records to the project again.");
    }
    bytes.resize(written);
    return bytes;
}

/// UTF-8 text is kept line by line, so that it can be read and compared; anything else as base64.
void writeContent(JsonWriter& json, std::string_view content) {
    const auto writeLines = [&] {
        for (std::size_t at = 0; at <= content.size();) {
            const std::size_t end = std::min(content.find('\n', at), content.size());
            json.value(content.substr(at, end - at));
            at = end + 1;
        }
    };
    const auto writeCoded = [&] {
        constexpr std::size_t bytesInLine = 768;
        for (std::size_t at = 0; at < content.size(); at += bytesInLine) {
            const std::string_view part = content.substr(at, bytesInLine);
            std::string coded(base64::encoded_size(part.size()), '\0');
            base64::encode(coded.data(), part.data(), part.size());
            json.value(coded);
        }
    };
    if (content.find('\0') != std::string_view::npos || firstInvalidUtf8(content)) {
        json.key("base64").array(writeCoded, JsonWriter::Layout::Lines);
    } else if (!content.empty()) {
        json.key("lines").array(writeLines, JsonWriter::Layout::Lines);
    }
}

/// Left out at its default.
template <class T>
void writeIfSet(JsonWriter& json, std::string_view key, const T& value, const T& usual = {}) {
    if (value != usual) {
        json.member(key, value);
    }
}

template <class Enum>
void writeWord(JsonWriter& json, std::string_view key, const std::optional<Enum>& word) {
    json.memberIfAny(key, word ? keyword(*word) : "");
}

} // namespace

void readSection(Fields& fields, RecordsSettings& settings) {
    settings.file = fields.text("file");
    settings.kind = fields.word<RecordKind>("kind").value_or(settings.kind);
    settings.reading = {.sheet = fields.text("sheet"),
                        .encoding = fields.text("encoding"),
                        .separator = fields.word<Separator>("separator"),
                        .headerRow = fields.whole("header_row", 0),
                        .decimal = fields.word<DecimalMark>("decimal"),
                        .dates = fields.word<DateOrder>("dates"),
                        .missing = fields.texts("missing")};
    settings.choices = {.layout = fields.word<RecordLayout>("layout").value_or(RecordLayout::Rows),
                        .id = fields.text("id"),
                        .time = fields.text("time"),
                        .state = fields.text("state"),
                        .unit = fields.word<TimeUnit>("unit").value_or(TimeUnit::Year),
                        .states = fields.texts("states"),
                        .bands = fields.numbers("bands"),
                        .newAtZero = fields.flag("new_at_zero"),
                        .built = fields.text("built"),
                        .covariates = fields.texts("covariates"),
                        .event = fields.text("event"),
                        .entry = fields.text("entry"),
                        .bin = fields.number("bin"),
                        .limit = fields.number("limit"),
                        .terms = fields.whole("terms", 1),
                        .grades = fields.whole("grades", 0),
                        .step = fields.number("step")};
    settings.commonRate = fields.flag("common_rate");
    settings.setContent(contentIn(fields));
}

void writeSection(JsonWriter& json, const RecordsSettings& settings) {
    json.memberIfAny("file", settings.file);
    json.member("kind", keyword(settings.kind));
    const ReadingChoices& reading = settings.reading;
    json.memberIfAny("sheet", reading.sheet);
    json.memberIfAny("encoding", reading.encoding);
    writeWord(json, "separator", reading.separator);
    writeIfSet(json, "header_row", reading.headerRow);
    writeWord(json, "decimal", reading.decimal);
    writeWord(json, "dates", reading.dates);
    writeIfSet(json, "missing", reading.missing);
    const RecordChoices& choices = settings.choices;
    json.member("layout", keyword(choices.layout));
    json.memberIfAny("id", choices.id);
    json.memberIfAny("time", choices.time);
    json.memberIfAny("state", choices.state);
    json.member("unit", keyword(choices.unit));
    writeIfSet(json, "states", choices.states);
    writeIfSet(json, "bands", choices.bands);
    writeIfSet(json, "new_at_zero", choices.newAtZero);
    json.memberIfAny("built", choices.built);
    writeIfSet(json, "covariates", choices.covariates);
    json.memberIfAny("event", choices.event);
    json.memberIfAny("entry", choices.entry);
    json.member("bin", choices.bin);
    json.member("limit", choices.limit);
    writeIfSet(json, "terms", choices.terms, 1);
    writeIfSet(json, "grades", choices.grades);
    json.member("step", choices.step);
    writeIfSet(json, "common_rate", settings.commonRate);
    writeContent(json, settings.content());
}

} // namespace sojourn
