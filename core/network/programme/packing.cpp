#include "core/network/programme/packing.hpp"

#include "core/base/random.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace sojourn {

namespace {

/// The search stops when no programme can save this share more.
constexpr double nearEnough = 1e-4;
constexpr std::size_t mostAnnealed = 400;
constexpr std::size_t mostAlternatives = 24;
constexpr std::size_t mostSearchedWhole = 14;
constexpr long mostNodes = 3'000'000;

/// An option, with how much dearer than the asset's cheapest it is at the prices, and its jobs. A job that is absent
/// spends 0 in the first year.
struct Alternative {
    int schedule = 0;
    double change = 0;
    double regret = 0;
    std::array<int, 2> years{};
    std::array<double, 2> spend{};

    void addTo(std::vector<double>& total, double factor) const {
        total[years[0]] += factor * spend[0];
        total[years[1]] += factor * spend[1];
    }
};

class Packer {
public:
    Packer(const Options& options, const BudgetPrices& prices, const Progress& progress)
        : options_(options), costs_(options.costs()), prices_(prices), progress_(progress),
          charges_(options.chargesAt(prices.prices)), chosen_(prices.rounded), room_(options.budgets()) {
        // Sums of costs may be out in their last digit.
        std::for_each(room_.begin(), room_.end(), [](double& room) { room = std::min(room, 1e200) * (1 + 1e-13); });
        for (std::size_t asset = 0; asset < chosen_.size(); ++asset) {
            options.addSpend(room_, asset, chosen_[asset], -1);
            change_ += costs_.change(asset, chosen_[asset]);
        }
    }

    Packing run(bool thorough) {
        for (int year = 0; year < std::ssize(room_); ++year) {
            relieve(year);
        }
        fill();
        const int rounds = !thorough ? 0 : options_.count() <= 200 ? 60 : 8;
        for (int round = 0; round < rounds && gap() > nearEnough * std::abs(prices_.floor); ++round) {
            progress_.report(1.0 * round / rounds);
            if (anneal(round)) {
                fill();
            }
        }
        const bool proven = thorough && options_.count() <= mostSearchedWhole && searchWhole();
        return {std::move(chosen_), proven};
    }

private:
    struct Switch {
        double merit;
        std::size_t asset;
        int schedule;
        auto operator<=>(const Switch&) const = default;
    };
    struct Member {
        std::size_t asset;
        /// By rising regret.
        std::vector<Alternative> alternatives;
        int now = 0;
    };

    [[nodiscard]] double gap() const { return change_ - prices_.floor; }
    [[nodiscard]] double priced(std::size_t asset, int schedule) const {
        return costs_.change(asset, schedule) + costs_.sizeOf(asset) * charges_[schedule];
    }
    [[nodiscard]] double spendIn(int year, std::size_t asset, int schedule) const {
        const auto& [first, second] = costs_.schedules()[schedule].jobs;
        return costs_.spendOn(asset, first.year == year ? first : second.year == year ? second : PlannedJob());
    }
    [[nodiscard]] bool fits(std::size_t asset, int schedule) const {
        return std::ranges::all_of(costs_.schedules()[schedule].jobs, [&](const PlannedJob& job) {
            return job.year < 0 || costs_.spendOn(asset, job) - spendIn(job.year, asset, chosen_[asset]) <=
                                       std::max(room_[job.year], 0.0);
        });
    }
    void choose(std::size_t asset, int schedule) {
        options_.addSpend(room_, asset, chosen_[asset]);
        options_.addSpend(room_, asset, schedule, -1);
        change_ += static_cast<double>(costs_.change(asset, schedule)) - costs_.change(asset, chosen_[asset]);
        chosen_[asset] = schedule;
    }

    /// Makes the switches that lose least for what they free. Going back to the work that is decided always fits.
    void relieve(int year) {
        for (bool moved = true; moved && room_[year] < 0;) {
            std::vector<Switch> switches;
            for (std::size_t asset = 0; asset < chosen_.size(); ++asset) {
                const double spent = spendIn(year, asset, chosen_[asset]);
                for (const Options::Option& option :
                     options_.of(asset).first(spent > 0 ? options_.of(asset).size() : 0)) {
                    if (const double freed = spent - spendIn(year, asset, option.schedule);
                        freed > 0 && fits(asset, option.schedule)) {
                        const double useful = std::min(freed, -room_[year]);
                        const double loss = priced(asset, option.schedule) - priced(asset, chosen_[asset]) +
                                            0.2 * prices_.prices[year] * (freed - useful);
                        switches.push_back({loss / useful, asset, option.schedule});
                    }
                }
            }
            std::sort(switches.begin(), switches.end());
            moved = false;
            for (const Switch& one : switches) {
                if (room_[year] < 0 &&
                    spendIn(year, one.asset, one.schedule) < spendIn(year, one.asset, chosen_[one.asset]) &&
                    fits(one.asset, one.schedule)) {
                    choose(one.asset, one.schedule);
                    moved = true;
                }
            }
        }
    }

    void fill() {
        for (bool moved = true; std::exchange(moved, false);) {
            progress_.check();
            std::vector<Switch> switches;
            for (std::size_t asset = 0; asset < chosen_.size(); ++asset) {
                for (const Options::Option& option : options_.of(asset)) {
                    if (const double saving = costs_.change(asset, chosen_[asset]) - option.change;
                        saving > 0 && fits(asset, option.schedule)) {
                        switches.push_back({(priced(asset, option.schedule) - priced(asset, chosen_[asset])) / saving,
                                            asset, option.schedule});
                    }
                }
            }
            std::sort(switches.begin(), switches.end());
            for (const Switch& one : switches) {
                if (costs_.change(one.asset, one.schedule) < costs_.change(one.asset, chosen_[one.asset]) &&
                    fits(one.asset, one.schedule)) {
                    choose(one.asset, one.schedule);
                    moved = true;
                }
            }
        }
    }

    /// With the options that a better programme could have.
    [[nodiscard]] Member memberOf(std::size_t asset, std::size_t most) const {
        Member member{asset};
        const double least = options_.cheapest(asset, charges_).second;
        for (const Options::Option& option : options_.of(asset)) {
            if (const double regret = priced(asset, option.schedule) - least;
                regret <= gap() || option.schedule == chosen_[asset]) {
                const auto& [first, second] = costs_.schedules()[option.schedule].jobs;
                member.alternatives.push_back({option.schedule,
                                               option.change,
                                               regret,
                                               {std::max(first.year, 0), std::max(second.year, 0)},
                                               {costs_.spendOn(asset, first), costs_.spendOn(asset, second)}});
            }
        }
        std::vector<Alternative>& list = member.alternatives;
        std::stable_sort(list.begin(), list.end(),
                         [](const Alternative& a, const Alternative& b) { return a.regret < b.regret; });
        const auto now = std::find_if(list.begin(), list.end(),
                                      [&](const Alternative& one) { return one.schedule == chosen_[asset]; });
        member.now =
            static_cast<int>(std::min<std::ptrdiff_t>(now - list.begin(), static_cast<std::ptrdiff_t>(most) - 1));
        std::swap(*now, list[member.now]);
        list.resize(std::min(list.size(), most));
        return member;
    }

    /// The assets whose next best option is nearest, with some luck in it, so that each round has others.
    [[nodiscard]] std::vector<Member> membersFor(Random& random) const {
        std::vector<std::pair<double, std::size_t>> nearness;
        for (std::size_t asset = 0; asset < chosen_.size(); ++asset) {
            double nearest = infinity;
            for (const Options::Option& option : options_.of(asset)) {
                nearest =
                    option.schedule == chosen_[asset] ? nearest : std::min(nearest, priced(asset, option.schedule));
            }
            if (const double regret = nearest - priced(asset, chosen_[asset]); regret < gap()) {
                nearness.emplace_back((regret + 0.01 * gap()) * random.uniform(), asset);
            }
        }
        const auto end = nearness.begin() + static_cast<std::ptrdiff_t>(std::min(nearness.size(), mostAnnealed));
        std::partial_sort(nearness.begin(), end, nearness.end());
        std::vector<Member> members;
        std::transform(nearness.begin(), end, std::back_inserter(members),
                       [&](const auto& one) { return memberOf(one.second, mostAlternatives); });
        return members;
    }

    /// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983, Science 220). The cost is the floor, plus the regrets,
    /// plus the price of the money left over. That last part, and overspending, weigh little at first and fully at the
    /// end.
    bool anneal(int round) {
        constexpr int stages = 40;
        Random random(1, round);
        std::vector<Member> members = membersFor(random);
        const std::vector<double>& prices = prices_.prices;
        const double usual = std::accumulate(prices.begin(), prices.end(), 0.0) / static_cast<double>(prices.size());
        const auto waste = [&](int year, double room) {
            return room >= 0 ? prices[year] * std::min(room, 1e100) : -room * (0.7 * prices[year] + 0.5 * usual);
        };
        std::vector<double> room = room_;
        double change = change_;
        double least = change_ - 1e-9 * std::abs(change_);
        std::vector<int> best;
        const double scale = gap();
        const std::size_t moves = members.empty() ? 0 : std::clamp<std::size_t>(40 * members.size(), 200, 4000);
        for (int stage = 0; stage < stages; ++stage) {
            const double along = 1.0 * stage / (stages - 1);
            const double weight = std::pow(round % 2 == 0 ? 0.08 : 0.25, 1 - along);
            const double temperature =
                scale * (round % 3 == 0 ? 0.02 : 0.06) * std::pow(0.25, along) * (members.size() > 100 ? 0.3 : 1);
            const auto shift = [&](Member& member, int to) {
                double rise = member.alternatives[to].regret - member.alternatives[member.now].regret;
                for (const auto& [index, sign] : {std::pair{member.now, 1.0}, {to, -1.0}}) {
                    const Alternative& one = member.alternatives[index];
                    for (std::size_t job = 0; job < 2 && one.spend.at(job) + one.spend[1] > 0; ++job) {
                        double& left = room[one.years.at(job)];
                        rise -= weight * waste(one.years.at(job), left);
                        rise += weight * waste(one.years.at(job), left += sign * one.spend.at(job));
                    }
                    change -= sign * one.change;
                }
                member.now = to;
                return rise;
            };
            for (std::size_t move = 0; move < moves; ++move) {
                const auto pick = [&](const Member& member) {
                    return static_cast<int>(
                        std::min(random() % member.alternatives.size(), random() % member.alternatives.size()));
                };
                Member& one = members[random() % members.size()];
                Member& two = members[random() % members.size()];
                const std::pair was{one.now, two.now};
                const bool both = move % 2 == 0;
                double rise = shift(one, pick(one));
                rise += both ? shift(two, pick(two)) : 0;
                if (change < least && std::ranges::all_of(room, [](double left) { return left >= 0; })) {
                    least = change;
                    best.clear();
                    std::transform(members.begin(), members.end(), std::back_inserter(best),
                                   [](const Member& member) { return member.now; });
                }
                if (rise > 0 && (rise > 12 * temperature || rise > -temperature * std::log(random.uniform()))) {
                    shift(one, was.first);
                    if (both) {
                        shift(two, was.second);
                    }
                }
            }
        }
        for (std::size_t i = 0; i < best.size(); ++i) {
            choose(members[i].asset, members[i].alternatives[best[i]].schedule);
        }
        return !best.empty();
    }

    /// Returns whether it came to an end.
    bool searchWhole() {
        std::vector<Member> members;
        for (std::size_t asset = 0; asset < chosen_.size(); ++asset) {
            members.push_back(memberOf(asset, options_.of(asset).size()));
        }
        std::stable_sort(members.begin(), members.end(), [&](const Member& a, const Member& b) {
            return costs_.sizeOf(a.asset) > costs_.sizeOf(b.asset);
        });
        std::vector<double> room = room_;
        for (const Member& member : members) {
            member.alternatives[member.now].addTo(room, 1);
        }
        long nodes = 0;
        branch(members, 0, room, {0, 0}, nodes);
        return nodes < mostNodes;
    }

    /// `sums` are the changes and the regrets of the members before `depth`.
    void branch(std::vector<Member>& members, std::size_t depth, std::vector<double>& room,
                std::pair<double, double> sums, long& nodes) {
        if (depth == members.size()) {
            for (std::size_t i = 0, all = sums.first < change_ ? members.size() : 0; i < all; ++i) {
                choose(members[i].asset, members[i].alternatives[members[i].now].schedule);
            }
            return;
        }
        Member& member = members[depth];
        for (member.now = 0; member.now < std::ssize(member.alternatives) && ++nodes < mostNodes; ++member.now) {
            const Alternative& one = member.alternatives[member.now];
            if (sums.second + one.regret > gap()) {
                break;
            }
            const std::array before{room[one.years[0]], room[one.years[1]]};
            one.addTo(room, -1);
            if (room[one.years[0]] >= 0 && room[one.years[1]] >= 0) {
                branch(members, depth + 1, room, {sums.first + one.change, sums.second + one.regret}, nodes);
            }
            room[one.years[0]] = before[0];
            room[one.years[1]] = before[1];
        }
    }

    const Options& options_;
    const ScheduleCosts& costs_;
    const BudgetPrices& prices_;
    const Progress& progress_;
    std::vector<double> charges_;
    std::vector<int> chosen_;
    /// What is left of each year's budget.
    std::vector<double> room_;
    double change_ = 0;
};

} // namespace

Packing pack(const Options& options, const BudgetPrices& prices, bool thorough, const Progress& progress) {
    return Packer(options, prices, progress).run(thorough);
}

} // namespace sojourn
