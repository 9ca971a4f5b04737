#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

/// Names as people type them: the same whatever their letter case, spacing or Unicode form.
namespace sojourn {

/// The form in which names are compared.
std::string folded(std::string_view name);
/// Without outer spaces, and with each run of spaces and line breaks as one space.
std::string tidied(std::string_view name);
/// The position of the first of `names` that is `name`. One spelt exactly so comes before any other.
std::optional<std::size_t> findName(std::span<const std::string> names, std::string_view name);

/// The name that `names[which]` may be a slip for: one spelt nearly alike and met far more often than its once or twice.
std::optional<std::size_t> likelyMeant(std::span<const std::string> names, std::span<const std::size_t> counts, std::size_t which);

/// Numbers names from 0 in the order in which they are met.
class NameIndex {
public:
    int add(std::string_view name);
    /// Each as it was first spelt.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    /// A sentence for each of the first few names that look like slips.
    [[nodiscard]] std::vector<std::string> warningsOfSlips() const;

private:
    std::unordered_map<std::string, int> numbers_;
    std::vector<std::string> names_;
    std::vector<std::size_t> counts_;
    /// Records mostly repeat the name of the row before.
    std::string lastName_;
    int lastNumber_ = -1;
};

} // namespace sojourn
