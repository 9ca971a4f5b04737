#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Names as people type them: the same whatever their letter case, spacing or Unicode form.
namespace sojourn {

/// The form in which names are compared.
std::string folded(std::string_view name);
/// Without outer spaces, and with each run of spaces and line breaks as one space.
std::string tidied(std::string_view name);
/// The position of the first of `names` that is `name`. One spelt exactly so comes before any other.
std::optional<std::size_t> findName(std::span<const std::string> names, std::string_view name);

/// The name that `names[which]` may be a slip for: one spelt nearly alike and met far more often than its once or
/// twice.
std::optional<std::size_t> likelyMeant(std::span<const std::string> names, std::span<const std::size_t> counts,
                                       std::size_t which);

/// Numbers names from 0 in the order in which they are met.
class NameIndex {
public:
    int add(std::string_view name);
    /// Each as it was first spelt.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    /// A sentence for each of the first few names that look like slips.
    [[nodiscard]] std::vector<std::string> warningsOfSlips() const;

private:
    struct Entry {
        std::string key;
        std::size_t count = 0;
    };
    struct Slot {
        std::uint32_t hash = 0;
        int number = -1;
    };
    /// The slot that holds the key, or the free one where it belongs.
    Slot& slotFor(std::uint32_t hash, const std::string& key);

    /// Open addressing, at most half full. A map of nodes misses the cache several times for each of a million rows.
    std::vector<Slot> slots_ = std::vector<Slot>(16);
    std::vector<Entry> entries_;
    std::vector<std::string> names_;
    /// Records mostly repeat the name of the row before.
    std::string lastName_;
    int lastNumber_ = -1;
};

} // namespace sojourn
