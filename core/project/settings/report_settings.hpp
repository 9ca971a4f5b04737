#pragma once

#include "core/base/keywords.hpp"
#include "core/project/file/section_list.hpp"

#include <array>

namespace sojourn {

enum class Paper { A4, Letter };

template <>
struct Keywords<Paper> {
    static constexpr std::array<std::string_view, 2> words{"a4", "letter"};
};

/// Where an input that is not a parameter comes from.
struct InputSource {
    std::string input;
    std::string source;

    bool operator==(const InputSource&) const = default;
};

struct ReportSettings {
    static constexpr std::string_view key = "report";

    std::string author;
    std::string company;
    /// A PNG image in base64, so that the project stays one file.
    std::string logo;
    Paper paper = Paper::A4;
    /// The keys of the chapters that are not wanted. Listing those, rather than the wanted ones, lets
    /// a chapter appear once the project grows to suit it.
    std::vector<std::string> leftOut;
    UnknownKeys unknown;
    /// The other chapters follow the summary, as appendices.
    bool full = false;
    std::vector<InputSource> sources;
    bool operator==(const ReportSettings&) const = default;
};

void readSection(Fields& fields, ReportSettings& settings);
void writeSection(JsonWriter& json, const ReportSettings& settings);

} // namespace sojourn
