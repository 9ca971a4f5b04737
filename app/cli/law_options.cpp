#include "app/cli/law_options.hpp"

#include "core/base/text.hpp"

namespace sojourn::cli {

std::vector<Option> withLawOptions(std::vector<Option> own) {
    constexpr auto repeatable = Option::Count::Repeatable;
    own.insert(own.end(), {{"--allow", "'A>B'", "A possible transition (default: each state to the next)", repeatable},
                           {"--exact", "S", "Entry into this state is known to the moment", repeatable},
                           {"--per-transition", "", "Give each covariate its own multiplier for each transition"},
                           {"--lasts", "S=LOW:HIGH", "An expert's 95 % range for the mean stay in a state", repeatable},
                           {"--for", "C=VALUE", "The asset that a project is made for (default: first level, or mean)",
                            repeatable}});
    return own;
}

std::optional<Law> lawOf(const Arguments& arguments) {
    std::vector<std::string_view> words(Keywords<Law>::words.begin(), Keywords<Law>::words.end());
    words.emplace_back("all");
    const std::size_t index = keywordIndex(arguments.text("--model", "all"), words, "law", Place::option("--model"));
    return index < allLaws.size() ? std::optional(allLaws.at(index)) : std::nullopt;
}

LawSettings lawSettingsOf(const Arguments& arguments) {
    LawSettings settings;
    settings.options = {arguments.texts("--allow"), arguments.texts("--exact"), arguments.has("--per-transition")};
    settings.asset = arguments.texts("--for");
    for (const std::string& text : arguments.texts("--lasts")) {
        const auto [state, range] = assignment(text, "S=LOW:HIGH", "--lasts");
        const std::vector<double> ends = colonSeparated(range, "LOW:HIGH", "--lasts");
        // A project takes such a judgement for one that is still being typed, and would pass over it.
        if (state.empty() || ends[0] == 0 || ends[1] == 0) {
            throw Error(Place::option("--lasts"), inQuotes(text) + " lacks a grade, or has a time of 0.",
                        "Give a grade, a shortest time above 0, and a longest time above that.");
        }
        settings.options.judgements.push_back({state, ends[0], ends[1]});
    }
    return settings;
}

std::string lawWords() {
    const std::vector<std::string> words(Keywords<Law>::words.begin(), Keywords<Law>::words.end());
    return joined(words, ", ");
}

} // namespace sojourn::cli
