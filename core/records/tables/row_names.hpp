#pragma once

#include "core/base/error.hpp"
#include <string>
#include <vector>

namespace sojourn {

/// Where several files are stacked in one sheet, its row numbers run on from file to file. This turns them back.
struct RowNames {
    struct File {
        std::string name;
        /// What was added to its own row numbers.
        long offset = 0;
    };
    /// In order. Empty if there is only one.
    std::vector<File> files;

    [[nodiscard]] std::size_t fileOf(long number) const;
    /// The name is empty if there is only one file.
    [[nodiscard]] File sourceOf(long number) const { return files.empty() ? File() : files[fileOf(number)]; }
    /// `49`, or `49 of "2015.csv"`.
    [[nodiscard]] std::string name(long number) const;
    [[nodiscard]] Place place(long number, std::string column = {}) const;
};

} // namespace sojourn
