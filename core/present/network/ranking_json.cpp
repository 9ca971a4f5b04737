#include "core/present/network/ranking_json.hpp"

#include "core/present/network/ranking_answer.hpp"

namespace sojourn {

Table rankingRows(const Ranking& ranking) {
    const Histories& histories = *ranking.histories;
    Table table{.columns = {"id", "state", "failed", "chance", "remaining_life", "failed_unseen", "age", "since",
                            "due_in", "last_inspected", "due"}};
    for (const RankedAsset& ranked : ranking.assets) {
        table.rows.push_back({histories.assets[ranked.asset], histories.states[ranked.seen.state],
                              Cell::whole(ranked.failed), ranked.outlook.chance, ranked.outlook.remainingLife,
                              ranked.outlook.failedUnseen, ageNow(ranking, ranked), ranked.seen.since, ranked.dueIn,
                              dateOf(ranked.seenOn), dateOf(ranked.dueOn)});
        if (ranking.hasConsequences()) {
            table.rows.back().insert(
                table.rows.back().end(),
                {ranking.source->size[ranked.asset], ranking.source->consequence[ranked.asset], ranking.risk(ranked)});
        }
    }
    if (ranking.hasConsequences()) {
        table.columns.insert(table.columns.end(), {"size", "consequence", "risk"});
    }
    return table;
}

void writeRanking(JsonWriter& json, const Ranking& ranking) {
    const Histories& histories = *ranking.histories;
    json.member("model", keyword(ranking.law));
    json.member("within", ranking.within);
    json.member("interval", ranking.interval);
    json.memberIfAny("date", dateOf(ranking.today.value_or(undefined)));
    json.objects("assets", ranking.assets, [&](const RankedAsset& ranked) {
        json.member("id", histories.assets[ranked.asset]);
        json.member("state", histories.states[ranked.seen.state]);
        json.member("failed", ranked.failed);
        json.member("chance", ranked.outlook.chance);
        json.member("remaining_life", ranked.outlook.remainingLife);
        json.member("failed_unseen", ranked.outlook.failedUnseen);
        json.member("age", ageNow(ranking, ranked));
        json.member("since", ranked.seen.since);
        json.member("due_in", ranked.dueIn);
        json.memberIfAny("last_inspected", dateOf(ranked.seenOn));
        json.memberIfAny("due", dateOf(ranked.dueOn));
        json.member("grades", histories.states, ranked.grades);
        if (ranking.hasConsequences()) {
            json.member("size", ranking.source->size[ranked.asset]);
            json.member("consequence", ranking.source->consequence[ranked.asset]);
            json.member("risk", ranking.risk(ranked));
        }
        if (ranking.source && !ranking.source->latitude.empty()) {
            json.member("latitude", ranking.source->latitude[ranked.asset]);
            json.member("longitude", ranking.source->longitude[ranked.asset]);
        }
    });
}

} // namespace sojourn
