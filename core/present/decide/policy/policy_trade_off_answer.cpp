#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_study.hpp"

#include <fmt/core.h>

namespace sojourn {
namespace {

using Corner = Frontier::Corner;

void addPoint(const PolicyStudy& study, Series& series, const Corner& point) {
    series.add(point.failedShare, point.loss);
    series.offers.push_back({.policy = study.decisions.rules(point.policy)});
    series.remarks.push_back(study.words.rule(point.policy));
}

Plot curvePlot(const PolicyStudy& study, const std::vector<Corner>& corners, const Progress& progress) {
    Plot plot{"Lowest cost against time failed",
              {.title = "Share of time failed", .percent = true},
              study.wording.costRateAxis()};
    Series line{.name = "Mixes of two policies"};
    Series points{.name = "Single policies", .style = Series::Style::Points};
    for (const Corner& corner : corners) {
        line.add(corner.failedShare, corner.loss);
        addPoint(study, points, corner);
    }
    if (corners.size() > 1) {
        plot.series.push_back(std::move(line));
    }
    plot.series.push_back(std::move(points));
    const Solution present = study.under(study.decisions.present, progress);
    plot.markers.push_back({Marker::Kind::Present, present.time[Role::Failed], present.cost.total(), "Present"});
    const std::optional<double>& limit = study.goal.maxFailure;
    if (limit) {
        plot.markers.push_back({Marker::Kind::Note, *limit, undefined, "Limit"});
    }
    if (!limit || meetsLimit(corners.front().failedShare, *limit)) {
        const Solution best = solveUnder(study.decisions, study.best(progress.silent()), progress.silent());
        plot.markers.push_back({Marker::Kind::Best, best.time[Role::Failed], best.cost.total(), "Best"});
    }
    plot.wide = true;
    return plot;
}

Table cornersTable(const PolicyStudy& study, const std::vector<Corner>& corners) {
    Table table{"The corners, from the cheapest to the safest",
                {"Rule", "Time failed", study.wording.costRateAxis().title,
                 withUnit("Price of a point less", study.wording.costRateUnit())}};
    for (std::size_t i = corners.size(); i-- > 0;) {
        const Corner& corner = corners[i];
        table.rows.push_back({study.words.rule(corner.policy), Cell::percent(corner.failedShare), corner.loss});
        if (i + 1 < corners.size()) {
            const Corner& cheaper = corners[i + 1];
            table.rows.back().emplace_back(0.01 * (corner.loss - cheaper.loss) /
                                           (cheaper.failedShare - corner.failedShare));
        }
    }
    table.note = fmt::format("The price is the extra cost {} for each percentage point of time failed that is saved, "
                             "coming from the row above.",
                             study.wording.perTime());
    return table;
}

} // namespace

Answer policyTradeOffAnswer(const Project& project, const Progress& progress) {
    const std::string title = "Cost against failure";
    if (!offersChoice(project)) {
        return nothingToChoose(title);
    }
    const PolicyStudy study(project, policyGoalOf(project));
    if (!study.hasCost || !study.canFail) {
        return Answer::notApplicable(title,
                                     study.hasCost ? "A trade-off needs a failed state, and this model has none."
                                                   : "A trade-off needs costs, and this model has none.",
                                     study.hasCost ? NextStep{"Mark a state as failed", "model/states"}
                                                   : NextStep{"Give the actions costs", "model/actions"});
    }
    if (study.decisions.ages()) {
        return Answer::notApplicable(title, "Rates that change with age have no long-run cost or share of time failed.",
                                     {"Use constant rates", "model/transitions"});
    }
    const std::size_t most = project.model.transitions.size() <= 2000 ? 200 : 12;
    const std::vector<Corner> corners = Frontier(study.decisions, {}, progress).corners(most);
    const Corner& safest = corners.front();
    const Corner& cheapest = corners.back();
    Answer answer{.title = title};
    answer.sentence =
        corners.size() == 1
            ? fmt::format(
                  "There is nothing to trade: the cheapest policy, at {}, is also the one that is failed least, "
                  "{} of the time.",
                  study.wording.costRate(cheapest.loss), formatPercent(cheapest.failedShare))
            : fmt::format(
                  "From the cheapest policy, time failed can be cut from {} to {}, as the cost rises from {} to {}.",
                  formatPercent(cheapest.failedShare), formatPercent(safest.failedShare), formatNumber(cheapest.loss),
                  study.wording.costRate(safest.loss));
    if (corners.size() >= most) {
        answer.notes.push_back(fmt::format(
            "The curve shows {} corners. Each is exact, but there may be more between them, a little lower.", most));
    }
    answer.blocks.emplace_back(curvePlot(study, corners, progress));
    answer.blocks.emplace_back(cornersTable(study, corners));
    return answer;
}

} // namespace sojourn
