#include "core/records/histories/covariates.hpp"

#include "core/base/numbers.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include <algorithm>
#include <cmath>
#include <map>

namespace sojourn {

Covariate readCovariate(const RecordTable& table, std::size_t column, std::vector<std::string>& warnings) {
    constexpr std::size_t mostLevels = 100;
    const Sheet& sheet = table.sheet();
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    Covariate covariate{table.names()[column], {}, std::vector<double>(sheet.rowCount(), undefined)};
    std::vector<std::size_t> filled;
    std::size_t numeric = 0;
    for (const std::size_t row : table.rows()) {
        if (!missing(sheet.text(row, column))) {
            filled.push_back(row);
            numeric += isNumber(sheet.text(row, column)) ? 1 : 0;
        }
    }
    // A few words among many numbers are slips, not levels.
    if (numeric * 10 >= filled.size() * 9) {
        const NumberReader numbers(table, column);
        std::vector<std::string> unreadable;
        warnings.insert(warnings.end(), numbers.warnings().begin(), numbers.warnings().end());
        for (const std::size_t row : filled) {
            try {
                covariate.values[row] = numbers.at(row, column);
            } catch (const Error& error) {
                rethrowUnlessSkipped(table, error);
                unreadable.push_back(sheet.rowName(row));
            }
        }
        if (!unreadable.empty()) {
            warnings.push_back(fmt::format("{} cannot be read in row {}, and counts as empty there.",
                                           inQuotes(covariate.name), listed(unreadable, "and", 5)));
        }
        return covariate;
    }
    NameIndex levels;
    for (const std::size_t row : filled) {
        covariate.values[row] = levels.add(sheet.text(row, column));
        if (levels.names().size() > mostLevels) {
            throw Error(Place::cell(0, covariate.name),
                        fmt::format("As a covariate, this has more than the limit of {} levels.", mostLevels),
                        "Choose a column that sorts the assets into a few groups, or one of numbers.");
        }
    }
    for (std::string& warning : levels.warningsOfSlips()) {
        warnings.push_back(std::move(warning));
    }
    std::map<std::string, std::size_t> alphabetical;
    for (std::size_t i = 0; i < levels.names().size(); ++i) {
        alphabetical.emplace(folded(levels.names()[i]), i);
    }
    std::vector<double> position(levels.names().size());
    for (const auto& [key, level] : alphabetical) {
        position[level] = static_cast<double>(covariate.levels.size());
        covariate.levels.push_back(levels.names()[level]);
    }
    for (const std::size_t row : filled) {
        covariate.values[row] = position[static_cast<std::size_t>(covariate.values[row])];
    }
    return covariate;
}

void dropUnusedLevels(Covariate& covariate) {
    if (covariate.levels.empty()) {
        return;
    }
    std::vector<double> position(covariate.levels.size(), undefined);
    for (const double level : covariate.values) {
        position[static_cast<std::size_t>(level)] = 0;
    }
    std::vector<std::string> used;
    for (std::size_t i = 0; i < position.size(); ++i) {
        if (!std::isnan(position[i])) {
            position[i] = static_cast<double>(used.size());
            used.push_back(covariate.levels[i]);
        }
    }
    for (double& level : covariate.values) {
        level = position[static_cast<std::size_t>(level)];
    }
    covariate.levels = std::move(used);
}

std::vector<int> assetsAtLevels(const Histories& histories, const Covariate& covariate) {
    std::vector<int> counts(covariate.levels.size());
    for (std::size_t asset = 0; asset < histories.assets.size() && !counts.empty(); ++asset) {
        ++counts[static_cast<std::size_t>(covariate.values[histories.first[asset + 1] - 1])];
    }
    return counts;
}

std::optional<std::string> mergeRareLevels(const Histories& histories, Covariate& covariate, int least) {
    const std::vector<int> counts = assetsAtLevels(histories, covariate);
    std::vector<std::string> rare;
    int pooled = 0;
    for (std::size_t level = 0; level < counts.size(); ++level) {
        if (counts[level] < least) {
            rare.push_back(covariate.levels[level]);
            pooled += counts[level];
        }
    }
    if (rare.empty()) {
        return std::nullopt;
    }
    auto target = static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin());
    if (pooled >= least) {
        target = findName(covariate.levels, "Other").value_or(counts.size());
        if (target == counts.size()) {
            covariate.levels.emplace_back("Other");
        }
    }
    const std::string merged = covariate.levels[target];
    for (double& level : covariate.values) {
        level = counts[static_cast<std::size_t>(level)] < least ? static_cast<double>(target) : level;
    }
    dropUnusedLevels(covariate);
    return fmt::format("For {}, fewer than {} assets have {}, so those count as {}.", inQuotes(covariate.name), least,
                       listedInQuotes(rare, "or", 6), inQuotes(merged));
}

} // namespace sojourn
