#pragma once

#include "core/project/project.hpp"
#include "core/project/settings/records/law_table.hpp"

namespace sojourn {

class Fields;
class JsonWriter;

#define SOJOURN_LAW_NAME(name, word) name,
#define SOJOURN_LAW_VALUE(name, word) Law::name,
#define SOJOURN_LAW_WORD(name, word) std::string_view(word),

/// How the rates between grades depend on the grade, on age and on the time in the grade.
enum class Law { SOJOURN_LAWS(SOJOURN_LAW_NAME) };
inline constexpr std::array allLaws{SOJOURN_LAWS(SOJOURN_LAW_VALUE)};

template <>
struct Keywords<Law> {
    static constexpr std::array words{SOJOURN_LAWS(SOJOURN_LAW_WORD)};
};

#undef SOJOURN_LAW_NAME
#undef SOJOURN_LAW_VALUE
#undef SOJOURN_LAW_WORD

/// An expert's view: 95 % sure that the mean stay in a grade lies between `low` and `high`.
struct Judgement {
    std::string state;
    double low = 0;
    double high = 0;
    UnknownKeys unknown;
    bool operator==(const Judgement&) const = default;
};

/// What a fit to inspections takes as given, whichever the law.
struct LawOptions {
    /// The possible transitions, each as "A>B". Empty means each state to the next.
    std::vector<std::string> allow;
    /// The states whose entry is known to the moment.
    std::vector<std::string> exact;
    /// Each covariate has a multiplier for each transition, rather than one for all.
    bool perTransition = false;
    std::vector<Judgement> judgements;
    /// Any grade may be read as either neighbour; or only as `misread` says, each as "A>B".
    bool misgrading = false;
    std::vector<std::string> misread;
    /// Unrecorded work, at a constant rate from each grade to each better one.
    bool repairs = false;

    [[nodiscard]] bool misreads() const { return misgrading || !misread.empty(); }
    bool operator==(const LawOptions&) const = default;
};

/// How a law is picked if none is named: by AIC among the laws alone, or as in best_model.hpp.
enum class LawPick { ByAic, Best };

template <>
struct Keywords<LawPick> {
    static constexpr std::array<std::string_view, 2> words{"aic", "best"};
};

struct LawSettings {
    static constexpr std::string_view key = "laws";
    static constexpr int mostRefits = 1000;

    /// The law to look at; without it, the recommended one.
    std::optional<Law> law;
    LawOptions options;
    /// The kind of asset that curves and projects are for, each as "Site=inland" or "Load=12".
    std::vector<std::string> asset;
    /// How many sets of records to simulate and fit again.
    int refits = 20;
    int seed = 1;
    UnknownKeys unknown;
    /// Without it, a study takes the best model, and studyLaws goes by AIC.
    std::optional<LawPick> pick;
    /// The last year, date or age that the back-test fits on; empty means about the first three fifths of the records.
    std::string cut;
    bool operator==(const LawSettings&) const = default;
};

void readSection(Fields& fields, LawSettings& settings);
void writeSection(JsonWriter& json, const LawSettings& settings);

} // namespace sojourn
