#pragma once

#include "core/base/error.hpp"

#include <span>
#include <string_view>

namespace sojourn {

/// Specialise with `static constexpr std::array<std::string_view, N> words`, in the order of the
/// enumerators, to give an enumeration its words in files and on the command line.
template <class Enum>
struct Keywords;

template <class Enum>
constexpr std::string_view keyword(Enum value) {
    return Keywords<Enum>::words.at(static_cast<std::size_t>(value));
}

/// The position of `word`, whatever its case and outer spaces. Throws an Error that lists the choices.
std::size_t keywordIndex(std::string_view word, std::span<const std::string_view> words, std::string_view subject,
                         const Place& place);

/// `subject` names what is read, such as "role".
template <class Enum>
Enum parseKeyword(std::string_view word, std::string_view subject, const Place& place = {}) {
    return static_cast<Enum>(keywordIndex(word, Keywords<Enum>::words, subject, place));
}

} // namespace sojourn
