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
/// Without outer spaces, and with each run of spaces, line breaks and control characters as one space.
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
    /// With `keepsSpaces`, a name without control characters is kept as first written, rather than tidied.
    explicit NameIndex(bool keepsSpaces) : keepsSpaces_(keepsSpaces) {}
    NameIndex() = default;

    void reserve(std::size_t names);
    int add(std::string_view name);
    /// The same for a hundred or so names at once, so that their waits for memory overlap.
    std::vector<int> addAll(std::span<const std::string_view> names);
    /// Each as it was first spelt.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    [[nodiscard]] std::vector<std::string> takeNames() && { return std::move(names_); }
    /// A sentence for each of the first few names that look like slips.
    [[nodiscard]] std::vector<std::string> warningsOfSlips() const;

private:
    struct Key {
        explicit Key(std::string_view name);
        std::string text;
        std::uint32_t hash;
    };
    struct Entry {
        std::size_t keyEnd = 0;
        std::size_t count = 0;
    };
    struct Slot {
        std::uint32_t hash = 0;
        int number = -1;
    };
    /// The slot that holds the key, or the free one where it belongs.
    [[nodiscard]] std::size_t slotFor(std::uint32_t hash, std::string_view key) const;
    [[nodiscard]] std::string_view keyOf(std::size_t number) const;
    int numberOf(std::string_view name, const Key& key);
    void grow();

    /// Open addressing, at most half full. A map of nodes misses the cache several times for each of a million rows.
    std::vector<Slot> slots_ = std::vector<Slot>(16);
    std::vector<Entry> entries_;
    /// The folded names, end to end.
    std::string keys_;
    std::vector<std::string> names_;
    bool keepsSpaces_ = false;
};

} // namespace sojourn
