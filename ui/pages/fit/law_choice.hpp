#pragma once

#include "ui/document/document.hpp"
#include "ui/widgets/fields.hpp"

namespace sojourn::ui {

/// The list that chooses the law of wear for all pages. It follows the document by itself.
Choice* makeLawChoice(Document& document);

} // namespace sojourn::ui
