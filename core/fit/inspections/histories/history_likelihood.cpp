#include "core/fit/inspections/histories/history_likelihood.hpp"

#include "core/base/numbers.hpp"
#include "core/base/parallel.hpp"
#include "core/fit/inspections/histories/step_passages.hpp"
#include "core/wear/law_traits.hpp"
#include <Eigen/Core>
#include <cmath>
#include <deque>

namespace sojourn::laws {

namespace {

using Column = Eigen::Map<Eigen::VectorXd>;
using ConstColumn = Eigen::Map<const Eigen::VectorXd>;

/// The work is cut into this many parts whatever the number of threads, so that the sums do not depend on that.
constexpr std::size_t parts = 4;

/// What all runs read.
struct Shared {
    const HistoryModel& model;
    const HistoryPanel& panel;
    StepNumbers numbers;
    StepRates rates{model, numbers};
    int size = model.steps();
    int hops = std::min(size - 1, model.bands());
    std::vector<double> matrices = std::vector<double>(static_cast<std::size_t>(panel.matrices) * size * size);
    Matrix trunk{panel.trunkNodes, size};
};

/// A part's share of the likelihood, and its slopes with respect to all that is shared.
struct Sums {
    HistoryScore score;
    StepNumbers gradient;
    std::vector<double> matrices;
    Matrix trunk;
};

class RunFilter {
public:
    RunFilter(const Shared& shared, Sums& sums)
        : shared_(shared), model_(shared.model), sums_(sums), stack_(shared.rates), size_(shared.size), slopes_(size_),
          earlier_(size_) {
        for (int read = 0; read < model_.bands(); ++read) {
            Span bands{read, read + 1};
            for (int band = 0; band < model_.bands(); ++band) {
                bands = model_.mayBeRead(band, read) ? Span{std::min(bands.begin, band), std::max(bands.end, band + 1)}
                                                     : bands;
            }
            spans_.push_back({model_.entry(bands.begin), model_.entry(bands.end)});
            bandOf_.resize(model_.entry(read + 1), read);
        }
    }

    void add(const HistoryPanel::Run& run) {
        const auto links = std::span(shared_.panel.links).subspan(run.begin, run.end - run.begin);
        after_.assign((links.size() + 1) * size_, 0);
        passed_.assign(links.size() * size_, 0);
        totals_.resize(links.size());
        std::copy_n(&shared_.numbers.starts[run.start * size_], size_, after_.begin());
        double product = 1;
        for (std::size_t i = 0; i < links.size(); ++i) {
            totals_[i] = forward(links[i], i, spanBefore(links, i));
            product *= totals_[i];
            if (i == 0 || product < 1e-100 || i + 1 == links.size()) {
                const double term = run.weight * std::log(std::exchange(product, 1));
                sums_.score.all += term;
                (run.start == StartNew ? sums_.score.fromNew : sums_.score.starts) += i == 0 ? term : 0;
            }
        }
        std::fill(slopes_.begin(), slopes_.end(), run.weight);
        for (std::size_t i = links.size(); i-- > 0;) {
            backward(links[i], i, spanBefore(links, i));
        }
        Column(&sums_.gradient.starts[run.start * size_], shared_.size) += Column(slopes_.data(), shared_.size);
    }

private:
    /// The steps that a reading allows.
    struct Span {
        int begin;
        int end;
    };

    [[nodiscard]] Span spanBefore(std::span<const HistoryPanel::Link> links, std::size_t i) const {
        return i == 0 ? Span{0, shared_.size} : spans_[links[i - 1].band];
    }
    [[nodiscard]] Span spanAfter(const HistoryPanel::Link& link) const {
        return link.dated != 0 ? Span{0, shared_.size} : spans_[link.band];
    }

    /// Calls `visit(move, rate, its change with the exponent)` for the moves by which a link's band is entered.
    template <class Visit>
    void forEachEntry(const HistoryPanel::Link& link, const Visit& visit) const {
        const StepMoves& moves = model_.moves();
        const HistoryPanel::Passage& passage = shared_.panel.passages[link.passage];
        for (std::size_t move = 0; move < moves.moves.size(); ++move) {
            if (bandOf_[moves.moves[move].to] == link.band && bandOf_[moves.moves[move].from] != link.band) {
                const double b = shared_.rates.exponent(moves.group[move]);
                visit(move, shared_.rates.coefficient(move, passage.profile) * b * std::pow(passage.end, b - 1),
                      1 + b * std::log(passage.end));
            }
        }
    }

    /// Returns the chance of the link's reading.
    double forward(const HistoryPanel::Link& link, std::size_t i, Span from) {
        const double* before = &after_[i * size_];
        double* passed = &passed_[i * size_];
        double* after = &after_[(i + 1) * size_];
        const HistoryPanel::Passage* passage = link.passage < 0 ? nullptr : &shared_.panel.passages[link.passage];
        if (passage != nullptr && passage->matrix >= 0) {
            const int count = from.end - from.begin;
            const double* matrix = &shared_.matrices[passage->matrix * size_ * size_ + from.begin];
            for (int to = spanAfter(link).begin, end = spanAfter(link).end; to < end; ++to) {
                passed[to] = ConstColumn(before + from.begin, count).dot(ConstColumn(matrix + to * size_, count));
            }
        } else if (passage != nullptr && passage->trunk >= 0) {
            std::copy_n(shared_.trunk.row(passage->trunk).begin(), size_, passed);
        } else {
            std::copy_n(before, size_, passed);
            if (passage != nullptr) {
                stack_.push({passed, size_}, *passage, shared_.hops);
            }
        }
        const Span to = spans_[link.band];
        if (link.dated != 0) {
            forEachEntry(link, [&](std::size_t move, double rate, double) {
                after[model_.moves().moves[move].to] += rate * passed[model_.moves().moves[move].from];
            });
        }
        const double* seenAs = &shared_.numbers.seenAs[static_cast<std::size_t>(link.band) * model_.bands()];
        double total = 1e-150;
        for (int step = to.begin; step < to.end; ++step) {
            total += after[step] = link.dated != 0 ? after[step] : passed[step] * seenAs[bandOf_[step]];
        }
        Column(after + to.begin, to.end - to.begin) *= 1 / total;
        return total;
    }

    void backward(const HistoryPanel::Link& link, std::size_t i, Span from) {
        const double* passed = &passed_[i * size_];
        const double scale = 1 / totals_[i];
        std::fill(earlier_.begin(), earlier_.end(), 0);
        if (link.dated != 0) {
            forEachEntry(link, [&](std::size_t move, double rate, double byExponent) {
                const auto [source, target] = model_.moves().moves[move];
                earlier_[source] += rate * slopes_[target] * scale;
                shared_.rates.addSlope(sums_.gradient, move, shared_.panel.passages[link.passage].profile,
                                       rate * slopes_[target] * scale * passed[source], byExponent);
            });
        } else {
            const std::size_t row = static_cast<std::size_t>(link.band) * model_.bands();
            for (int step = spans_[link.band].begin; step < spans_[link.band].end; ++step) {
                sums_.gradient.seenAs[row + bandOf_[step]] += slopes_[step] * scale * passed[step];
                earlier_[step] = slopes_[step] * scale * shared_.numbers.seenAs[row + bandOf_[step]];
            }
        }
        const HistoryPanel::Passage* passage = link.passage < 0 ? nullptr : &shared_.panel.passages[link.passage];
        if (passage != nullptr && passage->matrix >= 0) {
            const int count = from.end - from.begin;
            const std::size_t offset = passage->matrix * size_ * size_ + from.begin;
            Column slopes(&slopes_[from.begin], count);
            slopes.setZero();
            for (int to = spanAfter(link).begin, end = spanAfter(link).end; to < end; ++to) {
                slopes += earlier_[to] * ConstColumn(&shared_.matrices[offset + to * size_], count);
                Column(&sums_.matrices[offset + to * size_], count) +=
                    earlier_[to] * ConstColumn(&after_[i * size_ + from.begin], count);
            }
            return;
        }
        slopes_.swap(earlier_);
        if (passage != nullptr && passage->trunk >= 0) {
            Column(sums_.trunk.row(passage->trunk).data(), shared_.size) += Column(slopes_.data(), shared_.size);
        } else if (passage != nullptr) {
            stack_.pop(slopes_, sums_.gradient);
        }
    }

    const Shared& shared_;
    const HistoryModel& model_;
    Sums& sums_;
    PassageStack stack_;
    std::size_t size_;
    std::vector<Span> spans_;
    std::vector<int> bandOf_;
    /// For each link of a run: the chances after its passage, those after its reading, and the chance of that reading.
    std::vector<double> passed_;
    std::vector<double> after_;
    std::vector<double> totals_;
    std::vector<double> slopes_;
    std::vector<double> earlier_;
};

/// What the runs share: for each profile its trunk, and its matrices.
class SharedWork {
public:
    explicit SharedWork(Shared& shared) : shared_(shared), panel_(shared.panel) {
        for (int profile = 0; profile < panel_.profiles.rows(); ++profile) {
            const std::vector<int>& passages = panel_.withMatrix[profile];
            if (!panel_.onTrunk[profile].empty()) {
                tasks_.push_back({Task::Trunk, profile, PassageStack(shared.rates)});
            }
            if (traitsOf(shared.model.form().law).byAge()) {
                for (const int passage : passages) {
                    tasks_.push_back({Task::Rows, passage, PassageStack(shared.rates)});
                }
            } else if (!passages.empty()) {
                tasks_.push_back({Task::Powers, static_cast<int>(powers_.size()), PassageStack(shared.rates)});
                powers_.emplace_back(shared.rates, panel_, profile);
            }
        }
    }

    void forward(std::size_t part) {
        for (std::size_t i = part; i < tasks_.size(); i += parts) {
            Task& task = tasks_[i];
            task.kind == Task::Powers  ? powers_[task.index].fill(shared_.matrices)
            : task.kind == Task::Trunk ? growTrunk(task)
                                       : fillRows(task);
        }
    }

    void backward(std::size_t part, const Sums& total, StepNumbers& gradient) {
        const auto size = static_cast<std::size_t>(shared_.size);
        for (std::size_t i = part; i < tasks_.size(); i += parts) {
            Task& task = tasks_[i];
            std::vector<double> slopes(size);
            if (task.kind == Task::Powers) {
                powers_[task.index].pullBack(total.matrices, gradient);
            } else if (task.kind == Task::Trunk) {
                for (auto node = panel_.onTrunk[task.index].rbegin(); node != panel_.onTrunk[task.index].rend();
                     ++node) {
                    Column(slopes.data(), shared_.size) +=
                        ConstColumn(total.trunk.row(panel_.passages[*node].trunk).data(), shared_.size);
                    task.stack.pop(slopes, gradient);
                }
            }
            for (std::size_t from = task.kind == Task::Rows ? size : 0; from-- > 0;) {
                for (std::size_t to = 0; to < size; ++to) {
                    slopes[to] = total.matrices[(panel_.passages[task.index].matrix * size + to) * size + from];
                }
                task.stack.pop(slopes, gradient);
            }
        }
    }

private:
    struct Task {
        /// A profile's trunk, its matrices from shared powers, or one passage's matrix row by row.
        enum Kind { Trunk, Powers, Rows } kind;
        int index;
        PassageStack stack;
    };

    void growTrunk(Task& task) {
        std::vector<double> chances(shared_.size);
        chances.front() = 1;
        double age = 0;
        for (const int node : panel_.onTrunk[task.index]) {
            const HistoryPanel::Passage& passage = panel_.passages[node];
            task.stack.push(chances, {passage.profile, age, passage.end}, age == 0 ? shared_.hops : 1);
            age = passage.end;
            std::copy(chances.begin(), chances.end(), shared_.trunk.row(passage.trunk).begin());
        }
    }

    void fillRows(Task& task) {
        const HistoryPanel::Passage& passage = panel_.passages[task.index];
        const auto size = static_cast<std::size_t>(shared_.size);
        std::vector<double> row(size);
        for (std::size_t from = 0; from < size; ++from) {
            std::fill(row.begin(), row.end(), 0);
            row[from] = 1;
            task.stack.push(row, passage, shared_.hops);
            for (std::size_t to = 0; to < size; ++to) {
                shared_.matrices[(passage.matrix * size + to) * size + from] = row[to];
            }
        }
    }

    Shared& shared_;
    const HistoryPanel& panel_;
    std::vector<Task> tasks_;
    std::deque<PassageMatrices> powers_;
};

void addTo(std::span<double> sum, std::span<const double> more) {
    Column(sum.data(), std::ssize(sum)) += ConstColumn(more.data(), std::ssize(more));
}

/// Each part's gradient is left in its sums.
HistoryScore scoreOf(Shared& shared, std::vector<Sums>& sums, const Progress& progress) {
    // Starting threads takes longer than a small panel does.
    const std::size_t block = shared.panel.links.size() * shared.size < 5000 ? parts : 1;
    const auto inParts = [&](const auto& work) {
        parallelFor(parts, block, progress, [&](std::size_t begin, std::size_t end) {
            for (std::size_t part = begin; part < end; ++part) {
                work(part);
            }
        });
    };
    SharedWork work(shared);
    inParts([&](std::size_t part) { work.forward(part); });
    const std::vector<HistoryPanel::Run>& runs = shared.panel.runs;
    inParts([&](std::size_t part) {
        sums[part].matrices.resize(shared.matrices.size());
        sums[part].trunk = Matrix(shared.trunk.rows(), shared.size);
        RunFilter filter(shared, sums[part]);
        for (std::size_t run = runs.size() * part / parts; run < runs.size() * (part + 1) / parts; ++run) {
            filter.add(runs[run]);
        }
    });
    Sums& total = sums.front();
    for (std::size_t part = 1; part < parts; ++part) {
        const HistoryScore& more = sums[part].score;
        total.score = {total.score.all + more.all, total.score.fromNew + more.fromNew,
                       total.score.starts + more.starts};
        addTo(total.matrices, sums[part].matrices);
        total.trunk.add(sums[part].trunk);
    }
    inParts([&](std::size_t part) { work.backward(part, total, sums[part].gradient); });
    return total.score;
}

} // namespace

HistoryScore logLikelihoodOf(const HistoryModel& model, const HistoryPanel& panel, std::span<const double> point,
                             std::span<double> gradient, const Progress& progress) {
    Tracer tape;
    std::vector<Traced> inputs;
    StepNumbersOf<Traced> traced = model.numbers(point, panel.profiles, tape, inputs);
    StepNumbers numbers;
    Sums none;
    for (std::size_t list = 0; list < traced.lists().size(); ++list) {
        for (const Traced& number : *traced.lists().at(list)) {
            numbers.lists().at(list)->push_back(number.value);
        }
        none.gradient.lists().at(list)->resize(traced.lists().at(list)->size());
    }
    Shared shared{model, panel, std::move(numbers)};
    std::vector<Sums> sums(parts, none);
    HistoryScore score;
    try {
        score = scoreOf(shared, sums, progress.silent());
    } catch (const TooFast&) {
        return {-infinity};
    }
    const Traced result = tape.fresh();
    for (std::size_t list = 0; list < traced.lists().size(); ++list) {
        std::vector<double>& slopes = *none.gradient.lists().at(list);
        for (Sums& part : sums) {
            addTo(slopes, *part.gradient.lists().at(list));
        }
        for (std::size_t i = 0; i < slopes.size(); ++i) {
            tape.link(result, (*traced.lists().at(list))[i], slopes[i]);
        }
    }
    model.pullBack(point, inputs, tape.slopesOf(result), gradient);
    return score;
}

} // namespace sojourn::laws
