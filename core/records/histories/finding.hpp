#pragma once

#include <functional>
#include <string>
#include <vector>

namespace sojourn {

struct RecordsSettings;

/// A change to the choices that the user can make with one click.
struct Mend {
    std::string label;
    std::function<void(RecordsSettings&)> apply;
};

/// Something in the records that could change the advice. The sentence names its rows and what settles it.
struct DataFinding {
    std::string text;
    std::vector<Mend> mends;
};

} // namespace sojourn
