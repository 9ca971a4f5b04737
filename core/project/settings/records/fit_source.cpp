#include "core/project/settings/records/fit_source.hpp"

#include "core/project/file/fields.hpp"
#include "core/project/settings/records/fit_choices.hpp"

#include <fmt/core.h>

#include <sstream>

namespace sojourn {
namespace {

/// Saved projects hold it, so the same records must give the same text in every release.
std::string checksumOf(const RecordsSettings& records) {
    std::ostringstream choices;
    JsonWriter json(choices);
    json.object([&] { writeFitChoices(json, records); });
    for (const RecordFile& file : records.moreFiles) {
        choices << fmt::format("{:08x}", file.bytes.checksum());
    }
    return fmt::format("{:08x}-{:08x}", records.bytes.checksum(), SharedBytes(choices.str()).checksum());
}

} // namespace

void readSection(Fields& fields, FitSource& source) {
    source.records = fields.text("records");
}

void writeSection(JsonWriter& json, const FitSource& source) {
    json.member("records", source.records);
}

void keepFittedRecords(Project& project, const RecordsSettings& records) {
    project.sections.set(FitSource{checksumOf(records)});
    project.sections.set(records);
}

std::optional<std::string> staleFitWarning(const Project& project) {
    const auto& fitted = project.sections.get<FitSource>().records;
    const auto& records = project.sections.get<RecordsSettings>();
    if (fitted.empty() || records.bytes.empty() || fitted == checksumOf(records)) {
        return std::nullopt;
    }
    return "The records, or how they are read, have changed since the model was fitted, and these figures are still "
           "those of the old fit. Update the model on the Wear, Life or Records page.";
}

} // namespace sojourn
