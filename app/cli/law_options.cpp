#include "app/cli/law_options.hpp"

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

LawSettings lawSettingsOf(const Arguments& arguments) {
    LawSettings settings;
    settings.options = {arguments.texts("--allow"), arguments.texts("--exact"), arguments.has("--per-transition")};
    settings.asset = arguments.texts("--for");
    for (const std::string& text : arguments.texts("--lasts")) {
        const auto [state, range] = assignment(text, "S=LOW:HIGH", "--lasts");
        const std::vector<double> ends = colonSeparated(range, "LOW:HIGH", "--lasts");
        settings.options.judgements.push_back({state, ends[0], ends[1]});
    }
    return settings;
}

} // namespace sojourn::cli
