#include "core/network/programme/budget_prices.hpp"

#include "core/base/parallel.hpp"
#include "core/numerics/linear_programme.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {

namespace {

constexpr std::size_t mostGroups = 12;
constexpr int mostRounds = 400;

class Pricing {
public:
    Pricing(const Options& options, const Progress& progress)
        : options_(options), progress_(progress), years_(static_cast<int>(options.budgets().size())),
          groups_(std::min(mostGroups, options.count())), budgets_(options.budgets()), cuts_(groups_) {}

    BudgetPrices run(double tolerance) {
        BudgetPrices best{std::vector<double>(years_)};
        std::vector<double> spend;
        best.floor = ask(best.prices, spend);
        if (std::ranges::equal(spend, budgets_, std::less_equal())) {
            best.rounded = chosenAt(best.prices);
            return best;
        }
        // No year can usefully spend more than all years would without a limit, many times over.
        const double ample = 10 * std::accumulate(spend.begin(), spend.end(), 0.0);
        for (double& budget : budgets_) {
            budget = std::min(budget, ample);
        }
        findLevel(best);
        climb(best, tolerance);
        // The floor must hold for the budgets as they were given.
        for (int year = 0; year < years_; ++year) {
            best.floor -= best.prices[year] > 0 ? best.prices[year] * (options_.budgets()[year] - budgets_[year]) : 0;
        }
        best.rounded = rounded(best.prices);
        return best;
    }

private:
    /// What one group of assets chooses at some prices.
    struct Choice {
        std::size_t round = 0;
        double change = 0;
        std::vector<double> spend;
    };

    [[nodiscard]] std::size_t beginOf(std::size_t group) const { return options_.count() * group / groups_; }

    [[nodiscard]] std::vector<int> chosenAt(std::span<const double> prices) const {
        const std::vector<double> charges = options_.chargesAt(prices);
        std::vector<int> chosen(options_.count());
        for (std::size_t asset = 0; asset < chosen.size(); ++asset) {
            chosen[asset] = options_.cheapest(asset, charges).first->schedule;
        }
        return chosen;
    }

    /// Returns the floor that the prices give, and keeps the choices that are new.
    double ask(const std::vector<double>& prices, std::vector<double>& spend) {
        charges_.push_back(options_.chargesAt(prices));
        std::vector<Choice> choices(groups_, {charges_.size() - 1, 0, std::vector<double>(years_)});
        parallelFor(groups_, options_.count() < 4000 ? groups_ : 1, progress_.silent(),
                    [&](std::size_t begin, std::size_t end) {
                        for (std::size_t group = begin; group < end; ++group) {
                            Choice own = choices[group];
                            for (std::size_t asset = beginOf(group); asset < beginOf(group + 1); ++asset) {
                                const Options::Option& option = *options_.cheapest(asset, charges_.back()).first;
                                own.change += option.change;
                                options_.addSpend(own.spend, asset, option.schedule);
                            }
                            choices[group] = std::move(own);
                        }
                    });
        spend.assign(years_, 0);
        double floor = 0;
        for (std::size_t group = 0; group < groups_; ++group) {
            const Choice& choice = choices[group];
            floor += choice.change;
            std::transform(spend.begin(), spend.end(), choice.spend.begin(), spend.begin(), std::plus());
            if (std::none_of(cuts_[group].begin(), cuts_[group].end(), [&](const Choice& known) {
                    return known.change == choice.change && known.spend == choice.spend;
                })) {
                cuts_[group].push_back(choice);
            }
        }
        for (int year = 0; year < years_; ++year) {
            floor += prices[year] > 0 ? prices[year] * (spend[year] - budgets_[year]) : 0;
        }
        return floor;
    }

    /// Starts from one price in each year's own money, at which all years together keep to their budgets.
    void findLevel(BudgetPrices& best) {
        double low = 1e-3;
        double high = 1e5;
        std::vector<double> spend;
        for (int step = 0; step < 7; ++step) {
            level_ = std::sqrt(low * high);
            std::vector<double> prices(years_);
            for (int year = 0; year < years_; ++year) {
                prices[year] = level_ * std::pow(1 + options_.costs().prices().interest, -year);
            }
            if (const double floor = ask(prices, spend); floor > best.floor) {
                best = {prices, floor};
            }
            (std::accumulate(spend.begin(), spend.end(), 0.0) > std::accumulate(budgets_.begin(), budgets_.end(), 0.0)
                 ? low
                 : high) = level_;
        }
    }

    void climb(BudgetPrices& best, double tolerance) {
        // The columns are the prices, then what each group costs at them.
        LinearProgramme model;
        std::vector<int> boxes;
        for (int year = 0; year < years_; ++year) {
            boxes.push_back(model.addRow({}));
            model.add(boxes.back(), model.addColumn(budgets_[year]), 1);
        }
        std::vector<std::size_t> added(groups_);
        for (std::size_t group = 0; group < groups_; ++group) {
            model.addColumn(-1, Bounds::any());
        }
        const double scale = std::max(level_, 0.2);
        double reach = 0.3 * scale;
        std::vector<double> spend;
        for (int round = 0; round < mostRounds; ++round) {
            progress_.report(1 - 30.0 / (30 + round));
            for (std::size_t group = 0; group < groups_; ++group) {
                for (; added[group] < cuts_[group].size(); ++added[group]) {
                    const Choice& cut = cuts_[group][added[group]];
                    const int row = model.addRow(Bounds::atMost(cut.change));
                    model.add(row, years_ + static_cast<int>(group), 1);
                    for (int year = 0; year < years_; ++year) {
                        model.add(row, year, -cut.spend[year]);
                    }
                }
            }
            for (int year = 0; year < years_; ++year) {
                model.setRowBounds(boxes[year], {std::max(0.0, best.prices[year] - reach), best.prices[year] + reach});
            }
            if (model.solve(progress_.silent()) != LinearProgramme::Status::Optimal) {
                return;
            }
            const double promised = -model.objective() - best.floor;
            if (promised <= tolerance * std::abs(best.floor)) {
                if (reach >= 0.3 * scale) {
                    return;
                }
                reach *= 4;
                continue;
            }
            std::vector<double> prices(years_);
            for (int year = 0; year < years_; ++year) {
                prices[year] = std::max(0.0, model.value(year));
            }
            const double gain = ask(prices, spend) - best.floor;
            reach *= gain > 0.6 * promised ? 2 : gain < -promised ? 0.6 : 1;
            if (gain > 0) {
                best = {prices, best.floor + gain};
            }
        }
    }

    /// For each group, the rounds whose choices make up the best split programme, with their weights.
    [[nodiscard]] std::vector<std::vector<std::pair<std::size_t, double>>>
    mixture(std::span<const double> prices) const {
        LinearProgramme mix;
        for (int year = 0; year < years_; ++year) {
            // Overspending is allowed at a price, so that there is always an answer.
            mix.add(mix.addRow(Bounds::atMost(budgets_[year])), mix.addColumn(2 * prices[year] + level_), -1);
        }
        for (const std::vector<Choice>& choices : cuts_) {
            const int row = mix.addRow(Bounds::exactly(1));
            for (const Choice& choice : choices) {
                const int column = mix.addColumn(choice.change);
                mix.add(row, column, 1);
                for (int year = 0; year < years_; ++year) {
                    mix.add(year, column, choice.spend[year]);
                }
            }
        }
        const bool solved = mix.solve(progress_.silent()) == LinearProgramme::Status::Optimal;
        std::vector<std::vector<std::pair<std::size_t, double>>> weights(groups_);
        int column = years_;
        for (std::size_t group = 0; group < groups_ && solved; ++group) {
            for (const Choice& choice : cuts_[group]) {
                if (const double weight = mix.value(column++); weight > 1e-9) {
                    weights[group].emplace_back(choice.round, weight);
                }
            }
        }
        return weights;
    }

    /// The largest assets first, each to whichever of its shares keeps the spending nearest to that of the split
    /// programme.
    [[nodiscard]] std::vector<int> rounded(std::span<const double> prices) const {
        const auto weights = mixture(prices);
        std::vector<int> chosen = chosenAt(prices);
        std::vector<std::pair<std::size_t, std::size_t>> order;
        for (std::size_t group = 0; group < groups_; ++group) {
            for (std::size_t asset = beginOf(group); asset < beginOf(group + 1); ++asset) {
                order.emplace_back(asset, group);
            }
        }
        const ScheduleCosts& costs = options_.costs();
        std::stable_sort(order.begin(), order.end(),
                         [&](const auto& a, const auto& b) { return costs.sizeOf(a.first) > costs.sizeOf(b.first); });
        std::vector<double> ahead(years_);
        std::vector<int> shares;
        for (const auto& [asset, group] : order) {
            shares.clear();
            for (const auto& [round, weight] : weights[group]) {
                shares.push_back(options_.cheapest(asset, charges_[round]).first->schedule);
                options_.addSpend(ahead, asset, shares.back(), -weight);
            }
            double nearest = infinity;
            for (const int schedule : shares) {
                options_.addSpend(ahead, asset, schedule);
                if (const double distance = dot(ahead, ahead); distance < nearest) {
                    nearest = distance;
                    chosen[asset] = schedule;
                }
                options_.addSpend(ahead, asset, schedule, -1);
            }
            options_.addSpend(ahead, asset, chosen[asset], shares.empty() ? 0 : 1);
        }
        return chosen;
    }

    const Options& options_;
    const Progress& progress_;
    int years_;
    std::size_t groups_;
    std::vector<double> budgets_;
    /// By round; and for each group, its different choices so far.
    std::vector<std::vector<double>> charges_;
    std::vector<std::vector<Choice>> cuts_;
    double level_ = 1;
};

} // namespace

BudgetPrices priceBudgets(const Options& options, double tolerance, const Progress& progress) {
    return Pricing(options, progress).run(tolerance);
}

} // namespace sojourn
