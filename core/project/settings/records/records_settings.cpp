#include "core/project/settings/records/records_settings.hpp"

#include "core/base/encoding.hpp"
#include "core/base/text.hpp"
#include "core/project/file/fields.hpp"
#include "core/project/settings/records/fit_choices.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include <algorithm>

namespace sojourn {
namespace {

namespace iterators = boost::archive::iterators;

/// Base64 as in RFC 4648: four digits of six bits for three bytes, with "=" to fill the last four.
std::string toBase64(std::string_view bytes) {
    using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
    std::string coded(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
    coded.append((4 - coded.size() % 4) % 4, '=');
    return coded;
}

/// Nothing unless the text is whole groups of four, with only digits before any "=".
std::optional<std::string> fromBase64(std::string coded) {
    using Decoder = iterators::transform_width<iterators::binary_from_base64<const char*>, 8, 6>;
    const std::size_t digits = coded.find_last_not_of('=') + 1;
    if (coded.size() % 4 != 0 || coded.find('=') < digits) {
        return std::nullopt;
    }
    // The decoder would read past the end of a short group, so the filling is decoded as zeros and then cut off.
    std::fill(coded.begin() + static_cast<std::ptrdiff_t>(digits), coded.end(), 'A');
    try {
        std::string bytes(Decoder(coded.data()), Decoder(coded.data() + coded.size()));
        bytes.resize(digits * 3 / 4);
        return bytes;
    } catch (const iterators::dataflow_exception&) {
        return std::nullopt;
    }
}

std::string contentIn(Fields& fields) {
    const std::vector<std::string> lines = fields.texts("lines");
    std::string coded = joined(fields.texts("base64"), "");
    if (coded.empty()) {
        return joined(lines, "\n");
    }
    std::optional<std::string> bytes = fromBase64(std::move(coded));
    if (!bytes) {
        throw Error(fields.place(), "The file kept under \"base64\" is damaged.",
                    "Remove that key, and add the records to the project again.");
    }
    return std::move(*bytes);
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
            json.value(toBase64(content.substr(at, bytesInLine)));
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

MachineChoices machineChoicesIn(Fields& fields) {
    MachineChoices choices{.count = fields.text("count"),
                           .start = fields.text("start"),
                           .after = fields.text("after"),
                           .shape = fields.number("shape"),
                           .failures = fields.texts("failures"),
                           .overhauls = fields.texts("overhauls"),
                           .from = fields.text("from"),
                           .cost = fields.text("cost"),
                           .downtime = fields.text("downtime"),
                           .model = fields.word<RepairModel>("repair_model")};
    for (const std::string& family : fields.texts("families")) {
        choices.families.push_back(parseKeyword<LifeFamily>(family, "distribution", fields.place()));
    }
    return choices;
}

void writeMachineChoices(JsonWriter& json, const MachineChoices& choices) {
    std::vector<std::string> families(choices.families.size());
    std::ranges::transform(choices.families, families.begin(), [](LifeFamily family) { return keyword(family); });
    json.memberIfAny("count", choices.count);
    json.memberIfAny("start", choices.start);
    json.memberIfAny("after", choices.after);
    writeIfSet(json, "families", families);
    json.member("shape", choices.shape);
    writeIfSet(json, "failures", choices.failures);
    writeIfSet(json, "overhauls", choices.overhauls);
    json.memberIfAny("from", choices.from);
    json.memberIfAny("cost", choices.cost);
    json.memberIfAny("downtime", choices.downtime);
    writeWord(json, "repair_model", choices.model);
}

} // namespace

std::vector<RecordFile> RecordsSettings::files() const {
    std::vector<RecordFile> all = moreFiles;
    if (!bytes.empty()) {
        all.insert(all.begin(), {file, bytes});
    }
    return all;
}

void RecordsSettings::setFiles(std::vector<RecordFile> all) {
    file = all.empty() ? std::string() : all.front().name;
    bytes = all.empty() ? SharedBytes() : all.front().bytes;
    all.erase(all.begin(), all.begin() + (all.empty() ? 0 : 1));
    moreFiles = std::move(all);
}

void readSection(Fields& fields, RecordsSettings& settings) {
    settings.file = fields.text("file");
    settings.kind = fields.word<RecordKind>("kind").value_or(settings.kind);
    settings.reading = {.sheet = fields.text("sheet"),
                        .encoding = fields.text("encoding"),
                        .separator = fields.word<Separator>("separator"),
                        .headerRow = fields.whole("header_row", 0),
                        .decimal = fields.word<DecimalMark>("decimal"),
                        .dates = fields.word<DateOrder>("dates"),
                        .missing = fields.texts("missing"),
                        .skipUnreadable = fields.flag("skip_unreadable"),
                        .yearFromName = fields.flag("year_from_name")};
    fields.objects("where", [&](Fields& one) {
        settings.reading.where.push_back({one.text("column"), one.text("value")});
    });
    fields.objects("skip_rows", [&](Fields& one) {
        settings.reading.skipRows.push_back({one.text("file"), one.whole("row", 0)});
    });
    if (const std::vector<double> valid = fields.numbers("valid"); valid.size() == 2) {
        settings.reading.valid = Range{valid[0], valid[1]};
    } else if (!valid.empty()) {
        throw Error(fields.place(), "The key \"valid\" does not hold two numbers.",
                    "Give the lowest and the highest reading.");
    }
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
                        .step = fields.number("step"),
                        .size = fields.text("size"),
                        .consequence = fields.text("consequence"),
                        .moreIds = fields.texts("more_ids"),
                        .exactIds = fields.flag("exact_ids"),
                        .repaired = fields.texts("repaired"),
                        .latitude = fields.text("latitude"),
                        .longitude = fields.text("longitude"),
                        .mergeRare = fields.whole("merge_rare", 0),
                        .until = fields.text("until"),
                        .wearGiven = fields.flag("wear_given"),
                        .machine = machineChoicesIn(fields)};
    settings.commonRate = fields.flag("common_rate");
    settings.setContent(contentIn(fields));
    fields.objects("more_files", [&](Fields& one) {
        settings.moreFiles.push_back({one.text("file"), SharedBytes(contentIn(one))});
    });
}

// Frozen as in format 1, since saved projects hold its checksum. A later key joins it only when it is set.
void writeFitChoices(JsonWriter& json, const RecordsSettings& settings) {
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
    if (!reading.where.empty()) {
        json.objects("where", reading.where, [&](const RowFilter& filter) {
            json.member("column", filter.column);
            json.member("value", filter.value);
        });
    }
    if (!reading.skipRows.empty()) {
        json.objects("skip_rows", reading.skipRows, [&](const FileRow& one) {
            json.memberIfAny("file", one.file);
            json.member("row", one.row);
        });
    }
    if (reading.valid) {
        json.member("valid", std::vector{reading.valid->low, reading.valid->high});
    }
    writeIfSet(json, "skip_unreadable", reading.skipUnreadable);
    writeIfSet(json, "year_from_name", reading.yearFromName);
    writeIfSet(json, "more_ids", choices.moreIds);
    writeIfSet(json, "exact_ids", choices.exactIds);
    writeIfSet(json, "repaired", choices.repaired);
    writeIfSet(json, "merge_rare", choices.mergeRare);
    json.memberIfAny("until", choices.until);
    writeIfSet(json, "wear_given", choices.wearGiven);
    writeMachineChoices(json, choices.machine);
}

void writeSection(JsonWriter& json, const RecordsSettings& settings) {
    json.memberIfAny("file", settings.file);
    writeFitChoices(json, settings);
    json.memberIfAny("size", settings.choices.size);
    json.memberIfAny("consequence", settings.choices.consequence);
    json.memberIfAny("latitude", settings.choices.latitude);
    json.memberIfAny("longitude", settings.choices.longitude);
    writeContent(json, settings.content());
    if (!settings.moreFiles.empty()) {
        const auto writeFiles = [&] {
            for (const RecordFile& file : settings.moreFiles) {
                json.object(
                    [&] {
                        json.member("file", file.name);
                        writeContent(json, file.bytes.view());
                    },
                    JsonWriter::Layout::Lines);
            }
        };
        json.key("more_files").array(writeFiles, JsonWriter::Layout::Lines);
    }
}

} // namespace sojourn
