#include "core/records/values/names.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <utility>

namespace sojourn {
namespace {

void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

} // namespace

std::string tidied(std::string_view name) {
    std::string tidy;
    for (const char c : trimmed(name)) {
        if (static_cast<unsigned char>(c) > ' ') {
            tidy += c;
        } else if (!tidy.empty() && tidy.back() != ' ') {
            tidy += ' ';
        }
    }
    if (tidy.ends_with(' ')) {
        tidy.pop_back();
    }
    return tidy;
}

std::string folded(std::string_view name) {
    if (std::all_of(name.begin(), name.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; })) {
        return lowerAscii(tidied(name));
    }
    utf8proc_uint8_t* mapped = nullptr;
    const utf8proc_ssize_t length = utf8proc_map(
        reinterpret_cast<const utf8proc_uint8_t*>(name.data()), static_cast<utf8proc_ssize_t>(name.size()), &mapped,
        static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE));
    const std::unique_ptr<void, void (*)(void*)> owner(mapped, std::free);
    if (length < 0) {
        return lowerAscii(tidied(name));
    }
    std::string key = tidied({reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(length)});
    // Word processors and spreadsheets put typographic apostrophes and dashes in place of the typed ones.
    for (const auto& [fancy, plain] : {std::pair{"’", "'"}, {"‐", "-"}, {"–", "-"}}) {
        std::string replaced;
        std::size_t from = 0;
        for (std::size_t at = key.find(fancy); at != std::string::npos; at = key.find(fancy, from)) {
            replaced.append(key, from, at - from).append(plain);
            from = at + std::string_view(fancy).size();
        }
        key.replace(0, from, replaced);
    }
    return key;
}

std::optional<std::size_t> findName(std::span<const std::string> names, std::string_view name) {
    auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        const std::string key = folded(name);
        found = std::find_if(names.begin(), names.end(), [&](const std::string& one) { return folded(one) == key; });
    }
    return found == names.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - names.begin()));
}

std::optional<std::size_t> likelyMeant(std::span<const std::string> names, std::span<const std::size_t> counts,
                                       std::size_t which) {
    const std::string& name = names[which];
    for (std::size_t other = 0; counts[which] <= 2 && name.size() > 3 && other < names.size(); ++other) {
        if (counts[other] > 10 * counts[which] &&
            editDistance(name, names[other]) <= std::min<std::size_t>((name.size() + 2) / 3, 3)) {
            return other;
        }
    }
    return std::nullopt;
}

void NameIndex::reserve(std::size_t names) {
    names_.reserve(names);
    entries_.reserve(names);
}

std::size_t NameIndex::slotFor(std::uint32_t hash, std::string_view key) const {
    for (std::size_t at = hash;; ++at) {
        const Slot& slot = slots_[at & (slots_.size() - 1)];
        if (slot.number < 0 || (slot.hash == hash && keyOf(static_cast<std::size_t>(slot.number)) == key)) {
            return at & (slots_.size() - 1);
        }
    }
}

std::string_view NameIndex::keyOf(std::size_t number) const {
    const std::size_t start = number == 0 ? 0 : entries_[number - 1].keyEnd;
    return std::string_view(keys_).substr(start, entries_[number].keyEnd - start);
}

void NameIndex::grow() {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (old.number >= 0) {
            std::size_t at = old.hash;
            while (slots_[at & (slots_.size() - 1)].number >= 0) {
                ++at;
            }
            slots_[at & (slots_.size() - 1)] = old;
        }
    }
}

NameIndex::Key::Key(std::string_view name)
    : text(folded(name)), hash(static_cast<std::uint32_t>(std::hash<std::string>()(text))) {}

int NameIndex::numberOf(std::string_view name, const Key& key) {
    if (2 * entries_.size() >= slots_.size()) {
        grow();
    }
    Slot& slot = slots_[slotFor(key.hash, key.text)];
    if (slot.number < 0) {
        slot = {key.hash, static_cast<int>(entries_.size())};
        entries_.push_back({keys_.append(key.text).size()});
        const bool asWritten =
            keepsSpaces_ && std::none_of(name.begin(), name.end(), [](unsigned char c) { return c < ' '; });
        names_.push_back(asWritten ? std::string(name) : tidied(name));
    }
    return slot.number;
}

int NameIndex::add(std::string_view name) {
    const int number = numberOf(name, Key(name));
    ++entries_[static_cast<std::size_t>(number)].count;
    return number;
}

std::vector<int> NameIndex::addAll(std::span<const std::string_view> names) {
    // Records mostly repeat the name of the row before.
    const auto repeats = [&](std::size_t i) { return i > 0 && names[i] == names[i - 1]; };
    const auto firstSlot = [&](const Key& key) -> const Slot& { return slots_[key.hash & (slots_.size() - 1)]; };
    std::vector<Key> keys;
    keys.reserve(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!repeats(i)) {
            prefetch(&firstSlot(keys.emplace_back(names[i])));
        }
    }
    for (const Key& key : keys) {
        prefetch(entries_.data() + std::max(firstSlot(key).number, 0));
    }
    for (const Key& key : keys) {
        if (const Slot& slot = firstSlot(key); slot.number >= 0) {
            prefetch(keyOf(static_cast<std::size_t>(slot.number)).data());
        }
    }
    std::vector<int> numbers(names.size());
    auto key = keys.begin();
    for (std::size_t i = 0; i < names.size(); ++i) {
        numbers[i] = repeats(i) ? numbers[i - 1] : numberOf(names[i], *key++);
        ++entries_[static_cast<std::size_t>(numbers[i])].count;
    }
    return numbers;
}

std::vector<std::string> NameIndex::warningsOfSlips() const {
    std::vector<std::size_t> counts(entries_.size());
    std::transform(entries_.begin(), entries_.end(), counts.begin(), [](const Entry& entry) { return entry.count; });
    std::vector<std::string> warnings;
    for (std::size_t i = 0; i < names_.size() && warnings.size() < 3; ++i) {
        if (const auto meant = likelyMeant(names_, counts, i)) {
            warnings.push_back(fmt::format("{} was kept apart from {}, though it is rare and may be a slip for that.",
                                           inQuotes(names_[i]), inQuotes(names_[*meant])));
        }
    }
    return warnings;
}

} // namespace sojourn
