#include "core/present/decide/optimum_answer.hpp"

#include "core/answer/figures.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/decide/search/grid.hpp"
#include "core/present/decide/bound_notes.hpp"
#include "core/present/decide/cost_trade_off.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_words.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/parameter_uses.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/chain/compile/compiled_model.hpp"
#include "core/project/changes.hpp"
#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

double wholePoints(const std::vector<Varied>& vary) {
    double points = 1;
    for (const Varied& varied : vary) {
        points *= std::max(1.0, std::floor(varied.bounds.high) - std::ceil(varied.bounds.low) + 1);
    }
    return points;
}

std::string objectiveName(const Objective& objective) {
    switch (objective.kind) {
    case Objective::Kind::Availability: return "availability";
    case Objective::Kind::FailureProbability: return "share of time failed";
    case Objective::Kind::TimeToFailure: return "time to failure";
    case Objective::Kind::Reward: return "mean " + objective.reward;
    case Objective::Kind::Stops: return "number of stops";
    case Objective::Kind::Cost: break;
    }
    return "cost";
}

std::string limitName(const Search& search) {
    return !search.maxStops ? "limit on unavailability" : search.maxUnavailability ? "limits" : "limit on stops";
}

/// "Inspect every 3 months when last seen normal (now every 4 months)", or "Set this to that (now another)".
std::string whatToDo(const Project& project, const Optimum& optimum, std::span<const double> present) {
    const std::vector<std::size_t> inspections = inspectionParameters(project);
    std::vector<std::string> steps;
    std::string_view lastVerb;
    for (const BestValue& best : optimum.values) {
        const std::size_t index = parameterIndex(project, best.name);
        const Parameter& parameter = project.parameters[index];
        const bool pace = parameter.kind == ParameterKind::Rate && std::ranges::count(inspections, index) > 0;
        const auto inWords = [&](double value) {
            return pace ? paceInWords(project, parameter, value) : withItsUnit(project, parameter, value);
        };
        const std::string now = present.empty() ? ""
                                : inWords(present[index]) == inWords(best.value)
                                    ? " (as now)"
                                    : " (now " + inWords(present[index]) + ")";
        const std::string title = distinctTitle(project, index);
        const bool inspects =
            pace && best.value > 0 &&
            (title == "Inspections" || title.starts_with("Inspections when ") || title.starts_with("Inspections in "));
        const std::string_view verb = inspects ? "inspect " : "set ";
        steps.push_back(std::string(std::exchange(lastVerb, verb) == verb ? "" : verb) +
                        (inspects ? inWords(best.value) + title.substr(std::string_view("Inspections").size())
                                  : inQuotes(title) + " to " + inWords(best.value)) +
                        now);
    }
    return capitalised(listed(steps));
}

std::string whatItGives(const Project& project, const Search& search, const Wording& wording,
                        const std::optional<Solution>& present, const Solution& best) {
    const Axis axis = goalAxis(project, {search.objective}, wording);
    const double after = objectiveValue(search.objective, best);
    const double before = present ? objectiveValue(search.objective, *present) : undefined;
    const std::string limit = search.limited() ? " within the " + limitName(search) : "";
    if (search.objective.kind != Objective::Kind::Cost || !present) {
        const std::string value =
            search.objective.kind == Objective::Kind::TimeToFailure ? wording.time(after) : axis.text(after);
        return fmt::format("gives the best {}{}: {}{}", objectiveName(search.objective), limit, value,
                           present ? fmt::format(", against {} now", axis.text(before)) : "");
    }
    const std::string amount = wording.costRate(std::abs(after - before), 3);
    if (after < before) {
        return fmt::format("saves {}{}{}", amount, before > 0 ? " (" + formatPercent(1 - after / before, 2) + ")" : "",
                           limit);
    }
    return fmt::format("is the cheapest{}, at {} more than now", limit.empty() ? " within the bounds" : limit, amount);
}

Table valuesTable(const Project& project, const Search& search, const Optimum& optimum,
                  std::span<const double> present) {
    Table table{"Present and best values", {"Input", "Present", "Best", "Within 1 % of the best", "Searched"}};
    const auto span = [](Range range) {
        return range.low == range.high
                   ? formatNumber(range.low, 3) + " only"
                   : fmt::format("{} to {}", formatNumber(range.low, 3), formatNumber(range.high, 3));
    };
    for (std::size_t i = 0; i < optimum.values.size(); ++i) {
        const BestValue& best = optimum.values[i];
        const std::size_t index = parameterIndex(project, best.name);
        table.rows.push_back(
            {axisOf(project, index).title, Cell::input(present.empty() ? undefined : present[index]),
             Cell(best.value, best.value == std::round(best.value) ? Cell::Style::Input : Cell::Style::Figure),
             span(best.nearBest), span(search.vary[i].bounds)});
    }
    table.note = fmt::format("Within 1 %: how far that input can move, with the others at their best, before the {} is "
                             "1 % worse{}. {} tried.",
                             search.objective.kind == Objective::Kind::Availability ? "unavailability"
                                                                                    : objectiveName(search.objective),
                             search.limited() ? " or the limit is broken" : "",
                             counted(optimum.tried, "combination was", "combinations were"));
    return table;
}

void addNotes(const Project& project, const Search& search, const Optimum& optimum, Answer& answer) {
    answer.notes = boundNotes(project, search, optimum);
    for (const std::string& name : search.whole ? std::vector<std::string>() : search.counts) {
        answer.notes.push_back(fmt::format("{} is a count, so only whole numbers of it were tried.",
                                           inQuotes(distinctTitle(project, parameterIndex(project, name)))));
    }
    if (!hasCosts(project) && !inspectionParameters(project).empty()) {
        answer.notes.emplace_back("The model has no costs, so nothing but downtime weighs against more inspections.");
    }
}

/// An interval reads as a calendar, which random timers are not.
std::optional<std::string> noteOnCalendar(Project project, const Changes& changes, const Progress& progress) {
    if (!hasTimers(project) || project.model.timers == Timers::Fixed || !hasCosts(project) || ratesAge(project)) {
        return std::nullopt;
    }
    std::string note = "This takes inspections to come at random, with those mean intervals.";
    project.model.timers = Timers::Fixed;
    try {
        const double saving =
            solve(project, progress).cost.total() - solve(withChanges(project, changes), progress).cost.total();
        note += fmt::format(" On a calendar the same change {} {}.", saving >= 0 ? "saves" : "loses",
                            Wording(project).costRate(std::abs(saving), 3));
    } catch (const Error& error) {
        error.rethrowIfNumerical(); // The rest of the note stands without that figure.
    }
    return note + fmt::format(" If yours follow a calendar, choose that{}: the best intervals may differ.",
                              optionHint("--timers fixed"));
}

/// The objective against one parameter, with the others at their best.
Plot profile(const Project& project, const Search& search, const Optimum& optimum, std::size_t axis, Scorer& scorer) {
    const BestValue& best = optimum.values[axis];
    const std::size_t parameter = parameterIndex(project, best.name);
    const Range bounds = search.vary[axis].bounds;
    const bool stepwise = search.isWhole(axis) && bounds.high - bounds.low <= 200;
    const Steps steps = search.isWhole(axis) && (stepwise || !search.counts.empty())
                            ? Steps::between(best.name, {std::ceil(bounds.low), bounds.high},
                                             std::max(1.0, std::ceil((bounds.high - bounds.low) / 200)))
                            : Steps::across(best.name, bounds, workloadOf(project).states <= 100 ? 201 : 21);
    const double top = objectiveValue(search.objective, optimum.solution);
    Plot plot{search.vary.size() > 1 ? "With the other inputs at their best" : "Around the best",
              axisOf(project, parameter),
              goalAxis(project, {search.objective}, Wording(project, optimum.solution.step))};
    plot.x.whole = stepwise;
    Series allowed{.name = search.limited() ? "Within the limit" : ""};
    Series barred{.name = "Past the " + limitName(search), .style = Series::Style::Dashed, .colour = colour::faint};
    std::vector<double> values;
    for (const BestValue& each : optimum.values) {
        values.push_back(each.value);
    }
    for (std::size_t i = 0; i < steps.count; ++i) {
        values[axis] = steps.value(i);
        const Score score = scorer.at(values);
        const double value = objectiveValue(search.objective, score.loss);
        allowed.add(values[axis], search.allows(score) ? value : undefined);
        barred.add(values[axis], value);
        allowed.offers.push_back(optimum.changes());
        allowed.offers.back().set[axis].value = values[axis];
    }
    const bool lessIsBetter = objectiveValue(search.objective, 1.0) > objectiveValue(search.objective, 0.0);
    const double onePercent = 0.01 * std::abs(search.objective.kind == Objective::Kind::Availability ? 1 - top : top);
    const double edge = top + (lessIsBetter ? onePercent : -onePercent);
    plot.series.push_back({"Within 1 % of the best",
                           Series::Style::Band,
                           2,
                           {bounds.low, bounds.high},
                           {std::max(top, edge), std::max(top, edge)},
                           {std::min(top, edge), std::min(top, edge)}});
    // The far ends of the curve would flatten the part that matters.
    const auto far = [&](double value) { return std::abs(value - top) > 12 * onePercent; };
    if (std::count_if(barred.y.begin(), barred.y.end(), far) * 2 < std::ssize(barred.y) &&
        std::any_of(barred.y.begin(), barred.y.end(), far)) {
        (lessIsBetter ? plot.y.high : plot.y.low) = top + (edge - top) * 12;
    }
    if (search.limited()) {
        plot.series.push_back(std::move(barred));
    }
    plot.series.push_back(std::move(allowed));
    values[axis] = writtenValues(project)[parameter];
    plot.markers = {// With other inputs at their best, no point of the curve is the present practice.
                    search.vary.size() > 1
                        ? Marker{Marker::Kind::Note, values[axis], undefined, "Now"}
                        : Marker{Marker::Kind::Present, values[axis],
                                 objectiveValue(search.objective, scorer.at(values).loss), "Present"},
                    {Marker::Kind::Best, best.value, top, "Best"}};
    return plot;
}

} // namespace

Search searchOf(const Project& project) {
    const auto& settings = project.sections.get<OptimiseSettings>();
    Search search{.maxUnavailability = settings.maxUnavailability,
                  .objective = settings.objective,
                  .maxStops = settings.maxStops};
    const auto presentValue = [&](std::size_t index) {
        const Value& value = project.parameters[index].value;
        return value.isNumber() ? value.number() : 0;
    };
    if (settings.vary) {
        search.vary = *settings.vary;
        std::erase_if(search.vary, [&](const Varied& varied) { return !findNamed(project.parameters, varied.name); });
    } else {
        // Where actions are what is decided, or a failure is the end, a range is there for a slider, not for a search.
        const auto& transitions = project.model.transitions;
        const auto isFinal = [&](const State& state) {
            return state.role == Role::Failed &&
                   std::none_of(transitions.begin(), transitions.end(), [&](const Transition& each) {
                       return each.from == state.name && each.to != state.name;
                   });
        };
        const auto& states = project.model.states;
        const auto failed =
            std::find_if(states.begin(), states.end(), [](const State& state) { return state.role == Role::Failed; });
        const bool neverRenewed = failed != states.end() && isFinal(*failed);
        for (const std::size_t index :
             offersChoice(project) || neverRenewed ? inspectionParameters(project) : decisionParameters(project)) {
            const Parameter& parameter = project.parameters[index];
            if (parameter.kind != ParameterKind::Cost && parameter.kind != ParameterKind::Probability) {
                search.vary.push_back({parameter.name, usefulRange(project, index, presentValue(index))});
            }
        }
    }
    constexpr double mostByDefault = 300'000;
    const bool roomy = !search.vary.empty() && std::all_of(search.vary.begin(), search.vary.end(), [](const Varied& v) {
        return v.bounds.high - v.bounds.low >= 3;
    });
    for (const Varied& varied : search.vary) {
        if (isCount(project, parameterIndex(project, varied.name))) {
            search.counts.push_back(varied.name);
        }
    }
    const bool few = wholePoints(search.vary) <= mostByDefault;
    const bool countsAlone = !search.vary.empty() && search.counts.size() == search.vary.size();
    search.whole = (countsAlone && few) || settings.whole.value_or(roomy && few);
    if (search.objective.kind == Objective::Kind::Cost && !hasCosts(project)) {
        const std::vector<std::string> rewards = rewardNames(project);
        search.objective = rewards.empty() ? Objective{Objective::Kind::Availability}
                                           : Objective{Objective::Kind::Reward, rewards.front()};
    }
    return search;
}

bool isQuick(const Project& project, const Search& search) {
    std::vector<Varied> counts = search.vary;
    std::erase_if(counts, [&](const Varied& varied) {
        return std::count(search.counts.begin(), search.counts.end(), varied.name) == 0;
    });
    const double points = search.whole ? wholePoints(search.vary)
                                       : 3000.0 * static_cast<double>(search.vary.size()) *
                                             std::min(wholePoints(counts), Search::mostCountsTried);
    const double effort = search.objective.kind == Objective::Kind::TimeToFailure ? 20 : 1;
    return points * effort * static_cast<double>(workloadOf(project).transitions) <= 1.5e7;
}

Answer optimumSummary(const Project& project, const Search& search, const Optimum& optimum, const Progress& progress) {
    std::optional<Solution> present;
    std::vector<double> presentValues;
    try {
        present = solve(project, progress);
        presentValues = writtenValues(project);
    } catch (const Error& error) {
        error.rethrowIfNumerical();
        present.reset(); // The search may well have been run to get away from impossible values.
    }
    const Wording wording(project, optimum.solution.step);
    const bool alreadyBest =
        present && std::all_of(optimum.values.begin(), optimum.values.end(), [&](const BestValue& best) {
            return std::abs(presentValues[parameterIndex(project, best.name)] - best.value) <=
                   1e-3 * std::abs(best.value);
        });
    Answer answer{.title = "Optimise", .warnings = optimum.solution.warnings};
    if (alreadyBest) {
        answer.sentence = fmt::format("The present values already give the best {} within the bounds. {}.",
                                      objectiveName(search.objective), describeChanges(project, optimum.changes()));
    } else {
        answer.sentence = fmt::format("{}. That {}.", whatToDo(project, optimum, presentValues),
                                      whatItGives(project, search, wording, present, optimum.solution));
        answer.offer = Offer{.changes = optimum.changes()};
    }
    addNotes(project, search, optimum, answer);
    if (const auto note =
            present && answer.offer ? noteOnCalendar(project, optimum.changes(), progress) : std::nullopt) {
        answer.notes.push_back(*note);
    }
    answer.blocks.emplace_back(valuesTable(project, search, optimum, presentValues));
    if (present) {
        answer.blocks.emplace_back(
            besideEachOther("Present and best figures", project, *present, optimum.solution, "Best"));
    }
    return answer;
}

Answer optimiseAnswer(const Project& project, const Progress& progress) {
    if (project.parameters.empty()) {
        return nothingToVary("Optimise");
    }
    Search search = searchOf(project);
    search.withTradeOff = search.whole;
    if (search.vary.empty() && offersChoice(project)) {
        return Answer::notApplicable(
            "Optimise",
            "This model's choices are actions, and the Best policy page finds the best. To search "
            "over inputs as well, add them to the table below.",
            {"Find the best policy", "policy"});
    }
    if (search.vary.empty()) {
        return Answer::notApplicable(
            "Optimise",
            "This model has no inspection rates to search. Add any input that you can decide to the table below.",
            {"See which inputs matter", "sensitivity"});
    }
    const double searched = search.whole ? 1 : 0.5;
    const Optimum optimum = optimise(project, search, progress.part(0, searched));
    Answer answer = optimumSummary(project, search, optimum, progress.silent());
    Scorer scorer(project, variedParameters(project, namesOf(search.vary)), search.objective, progress);
    std::vector<Block> plots;
    for (std::size_t axis = 0;
         axis < search.vary.size() && std::isfinite(objectiveValue(search.objective, optimum.solution)); ++axis) {
        plots.emplace_back(profile(project, search, optimum, axis, scorer));
    }
    if (std::optional<Plot> tradeOff = costTradeOff(project, search, optimum, progress.part(searched, 1))) {
        plots.emplace_back(std::move(*tradeOff));
    }
    answer.blocks.insert(answer.blocks.begin(), plots.begin(), plots.end());
    return answer;
}

} // namespace sojourn
