#include "core/present/fit/log_answer.hpp"

#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

Plot staysOf(const StatusFit& status, TimeUnit unit) {
    const double until = roundEndUp(std::max(status.stays[status.stays.size() * 49 / 50], 3 * status.meanStay));
    Series seen{.name = "In the log", .colour = colour::ink, .steps = true};
    Series exponential{"Exponential with the same mean", Series::Style::Dashed};
    for (const double time : evenTimes(until, false)) {
        const auto longer = status.stays.end() - std::upper_bound(status.stays.begin(), status.stays.end(), time);
        seen.add(time, static_cast<double>(longer) / static_cast<double>(status.stays.size()));
        exponential.add(time, std::exp(-time / status.meanStay));
    }
    return {fmt::format("{}{}", status.name, status.farFromExponential ? ": far from exponential" : ""),
            {.title = withUnit("Length of stay", plural(unit)), .low = 0, .high = until},
            chanceAxis("Stays that are longer"),
            {seen, exponential}};
}

/// Those furthest from exponential, and at least two for comparison.
std::vector<const StatusFit*> worthDrawing(const LogFit& fit) {
    std::vector<const StatusFit*> chosen;
    std::size_t far = 0;
    for (const StatusFit& status : fit.statuses) {
        if (!std::isnan(status.gap)) {
            chosen.push_back(&status);
            far += status.farFromExponential ? 1 : 0;
        }
    }
    const auto evidence = [](const StatusFit* status) {
        return std::pair(status->farFromExponential,
                         status->gap * std::sqrt(static_cast<double>(status->stays.size())));
    };
    std::stable_sort(chosen.begin(), chosen.end(),
                     [&](const auto* a, const auto* b) { return evidence(a) > evidence(b); });
    chosen.resize(std::min(chosen.size(), std::clamp<std::size_t>(far, 2, 6)));
    return chosen;
}

std::string verdictOn(const StatusFit& status) {
    if (status.farFromExponential) {
        return status.variation < 1 ? "Far from it: more regular" : "Far from it: more scattered";
    }
    return status.stays.size() < 20 || std::isnan(status.gap) ? "Too few stays to say" : "Near enough";
}

} // namespace

Answer fitAnswer(const LogFit& fit) {
    const auto longest = static_cast<std::size_t>(std::max_element(fit.timeShares.begin(), fit.timeShares.end()) -
                                                  fit.timeShares.begin());
    Answer answer{.title = "Status log",
                  .sentence =
                      fmt::format("Assets spend most time in {}: {} of it, in stays of {} on average.",
                                  inQuotes(fit.statuses[longest].name), formatPercent(fit.timeShares[longest], 3),
                                  formatNaturalTime(fit.statuses[longest].meanStay, fit.unit, {}, 3)),
                  .notes = {fmt::format("From {} of {} in {}. Each asset's last stay is still open and does not count.",
                                        counted(fit.stays, "stay", "stays"), counted(fit.assets, "asset", "assets"),
                                        counted(fit.statuses.size(), "status", "statuses"))},
                  .warnings = fit.warnings};
    for (const StatusFit* status : worthDrawing(fit)) {
        answer.blocks.emplace_back(staysOf(*status, fit.unit));
    }
    Table stays{"Stays",
                {"Status", "Stays", "Share of time", withUnit("Mean stay", plural(fit.unit)), "Spread", "Exponential?"},
                {},
                "The spread is the standard deviation over the mean: 1 for exponential stays, 0 for fixed ones."};
    Table branches{"What comes next", {"From", "To", "Times", "Share", withUnit("Rate", perUnit(fit.unit))}};
    for (std::size_t i = 0; i < fit.statuses.size(); ++i) {
        const StatusFit& status = fit.statuses[i];
        stays.rows.push_back({status.name, Cell::whole(status.stays.size()), Cell::percent(fit.timeShares[i]),
                              status.meanStay, status.variation, verdictOn(status)});
        for (const StatusFit::Branch& branch : status.branches) {
            branches.rows.push_back({status.name, fit.statuses[branch.to].name, Cell::whole(branch.count),
                                     Cell::percent(branch.share), status.rate(branch)});
        }
    }
    answer.blocks.insert(answer.blocks.end(), {stays, branches});
    return answer;
}

} // namespace sojourn
