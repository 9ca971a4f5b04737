#pragma once

#include "core/records/tables/sheet.hpp"

namespace sojourn {

/// UTF-8 text with quotes as in RFC 4180 or in apostrophes, and any line ends. Without a separator, it takes the one
/// that a first line such as "sep=;" names, or else the one that cuts the first rows most cleanly.
Sheet readDelimited(std::string_view text, std::optional<Separator> separator, const Progress& progress);

} // namespace sojourn
