#include "core/chain/transient/general_course.hpp"

#include <Eigen/LU>

#include <algorithm>
#include <cmath>
#include <numeric>

// One collocation step of GeneralCourse. Every flow here is a total since the start of the step.
namespace sojourn {
namespace {

using radau::stages;

template <class Stages>
radau::Weights startingAt(double first, const Stages& later) {
    radau::Weights values{first};
    std::copy(later.begin(), later.end(), values.begin() + 1);
    return values;
}

double roughness(const radau::Weights& values) {
    return std::abs(dot(radau::roughness(), values));
}

} // namespace

const GeneralCourse::Block& GeneralCourse::keptOver(Node& node, double length) {
    if (node.keptByLength.size() > 500) {
        node.keptByLength.clear();
    }
    const auto [found, isNew] = node.keptByLength.try_emplace(length);
    for (int i = 0; i < stages && isNew; ++i) {
        const double part = radau::nodes[i + 1];
        for (int j = 0; j < stages; ++j) {
            radau::Weights unit{};
            unit[j + 1] = 1;
            found->second[i][j] = node.stay.leftOf(firstPart(riseThrough(unit), part), 0, part * length);
        }
        work_ += 20;
    }
    return found->second;
}

void GeneralCourse::addFirings(const Firing& timer, double length) {
    // What fires is ∫ P(u) dE(u) over the starts u one interval ago, with P the passage until firing.
    static const Matrix differentiation = inverse(radau::integration());
    const double then = time_ - timer.interval();
    const int size = static_cast<int>(timer.states().size());
    if (then + length <= 0) {
        return;
    }
    Matrix started(stages, size);
    for (int k = 0; k < size; ++k) {
        const Inflow& inflow = nodes_[timer.states()[k]].inflow;
        const double before = inflow.upTo(then);
        for (int i = 0; i < stages; ++i) {
            started(i, k) = inflow.upTo(then + radau::nodes[i + 1] * length) - before;
        }
    }
    const Matrix density = differentiation * started;
    for (int j = 0; j < stages; ++j) {
        const std::vector<double> fired =
            timer.fired(density.row(j), std::max(0.0, outset_.age + then + radau::nodes[j + 1] * length));
        for (int k = 0; k < size; ++k) {
            for (int i = 0; i < stages; ++i) {
                const double mass = radau::integration()(i, j) * fired[k];
                nodes_[timer.states()[k]].fired[i] += mass;
                nodes_[timer.targets()[k]].entries[i] += mass;
                nodes_[timer.targets()[k]].starts[i] += mass;
            }
        }
    }
}

void GeneralCourse::prepare(double length) {
    for (int state = 0; state < chain_.size(); ++state) {
        Node& node = nodes_[state];
        node.entries.fill(node.crumbs);
        node.starts.fill(node.crumbs);
        node.fired.fill(0);
        node.kept = node.remembers ? &keptOver(node, length) : nullptr;
        weighFlows(state, length);
        for (int i = 0; i < stages && node.remembers; ++i) {
            const double ahead = radau::nodes[i + 1] * length;
            node.earlier[i] = node.held + node.inflow.staying(node.stay, time_, ahead, work_) +
                              (state == outset_.state ? firstStay_.at(time_ + ahead) : 0);
        }
    }
    for (const Firing& timer : timers_) {
        addFirings(timer, length);
    }
    work_ += 10.0 * chain_.size();
}

void GeneralCourse::weighFlows(int state, double length) {
    const Matrix& integration = radau::integration();
    const Block* kept = nodes_[state].kept;
    for (int edge = chain_.moves.first[state]; edge < chain_.moves.first[state + 1]; ++edge) {
        const double b = ages_ ? chain_.exponent[edge] : 1;
        for (int j = 0; j < stages && chain_.moves.rate[edge] > 0; ++j) {
            const double age = outset_.age + time_ + radau::nodes[j + 1] * length;
            const double rate = chain_.moves.rate[edge] * (b == 1 ? 1 : b * std::pow(age, b - 1));
            for (int i = 0; i < stages; ++i) {
                flowWeights_[edge][i][j] =
                    rate * (kept != nullptr ? (i == j ? 1 : 0) - (*kept)[i][j] : length * integration(i, j));
            }
        }
    }
}

void GeneralCourse::addFlows(std::size_t group, std::span<double> equations) {
    const int size = stages * static_cast<int>(classes_[group].size());
    const auto add = [&](int row, int column, const Block& weights, double sign) {
        for (int i = 0; i < stages; ++i) {
            for (int j = 0; j < stages; ++j) {
                equations[(stages * row + i) * size + stages * column + j] += sign * weights[i][j];
            }
        }
    };
    for (const int state : classes_[group]) {
        const int from = placeInClass_[state];
        for (int edge = chain_.moves.first[state]; edge < chain_.moves.first[state + 1]; ++edge) {
            if (chain_.moves.rate[edge] == 0) {
                continue;
            }
            if (!nodes_[state].remembers) {
                add(from, from, flowWeights_[edge], 1);
            }
            if (const int target = chain_.moves.to[edge]; classOf_[target] == classOf_[state]) {
                add(placeInClass_[target], from, flowWeights_[edge], -1);
            }
        }
    }
    work_ += size * (size / 300.0) * size;
}

void GeneralCourse::solveEquations(std::size_t group, double length) {
    const int size = static_cast<int>(values_.size());
    const auto equations = [&] {
        Matrix matrix = Matrix::identity(size);
        addFlows(group, matrix.values());
        return matrix;
    };
    if (neverLeft_[classes_[group].front()]) {
        return;
    }
    // Under ageing the equations are never the same twice, so their inverse is not worth having.
    if (ages_ && size == stages) {
        Eigen::Matrix<double, stages, stages, Eigen::RowMajor> own = decltype(own)::Identity();
        addFlows(group, {own.data(), static_cast<std::size_t>(own.size())});
        Eigen::Map<Eigen::Matrix<double, stages, 1>> values(values_.data());
        values = own.lu().solve(values).eval();
    } else if (ages_) {
        using Dense = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
        Eigen::Map<Eigen::VectorXd> values(values_.data(), size);
        values = Eigen::Map<Dense>(equations().values().data(), size, size).lu().solve(values).eval();
    } else {
        std::map<double, Matrix>& inverses = solvers_[group];
        if (!inverses.contains(length)) {
            if (inverses.size() > 200 || inverses.size() * size * size > 10'000'000) {
                inverses.clear();
            }
            inverses.emplace(length, inverse(equations()));
        }
        values_ = inverses.at(length) * std::span<const double>(values_);
    }
}

void GeneralCourse::passOn(int state, int edge, const Stages& flow) {
    Node& target = nodes_[chain_.moves.to[edge]];
    for (int i = 0; i < stages; ++i) {
        target.entries[i] += flow[i];
        target.starts[i] += target.timer == nodes_[state].timer ? 0 : flow[i];
    }
}

void GeneralCourse::solveClass(std::size_t group, double length) {
    const std::vector<int>& states = classes_[group];
    for (const int state : states) {
        for (int edge = chain_.moves.first[state]; edge < chain_.moves.first[state + 1] && nodes_[state].remembers;
             ++edge) {
            Stages flow{};
            for (int i = 0; i < stages; ++i) {
                flow[i] = chain_.moves.rate[edge] * (now_[state] - nodes_[state].earlier[i]);
            }
            passOn(state, edge, flow);
        }
    }
    values_.clear();
    for (const int state : states) {
        const Node& node = nodes_[state];
        for (int i = 0; i < stages; ++i) {
            values_.push_back(node.entries[i] + (node.remembers ? 0 : now_[state] - node.fired[i]));
        }
    }
    solveEquations(group, length);
    for (const int state : states) {
        Stages& unknown = nodes_[state].unknown;
        std::copy_n(values_.begin() + static_cast<std::ptrdiff_t>(stages) * placeInClass_[state], stages,
                    unknown.begin());
        for (int edge = chain_.moves.first[state]; edge < chain_.moves.first[state + 1]; ++edge) {
            if (chain_.moves.rate[edge] > 0) {
                Stages flow{};
                for (int i = 0; i < stages; ++i) {
                    flow[i] = std::inner_product(unknown.begin(), unknown.end(), flowWeights_[edge][i].begin(), 0.0);
                }
                passOn(state, edge, flow);
            }
        }
    }
}

radau::Weights GeneralCourse::chancesInStep(int state) const {
    const Node& node = nodes_[state];
    radau::Weights chances = startingAt(now_[state], node.unknown);
    for (int i = 0; i < stages && node.remembers; ++i) {
        chances[i + 1] = node.earlier[i] + dot((*node.kept)[i], node.unknown);
    }
    return chances;
}

double GeneralCourse::attempt(double length) {
    prepare(length);
    for (std::size_t group = 0; group < classes_.size(); ++group) {
        solveClass(group, length);
    }
    // Small chances keep some digits where they matter: those of failure, and of lasting very long.
    const double forAll = std::clamp(100 * stillMoving(), 1e-4, 1.0);
    double worst = 0;
    for (int state = 0; state < chain_.size(); ++state) {
        const Node& node = nodes_[state];
        const radau::Weights chances = chancesInStep(state);
        double allowed = tolerance_ * forAll;
        if (chain_.roles[state] == Role::Failed || (watchesAll_ && node.remembers)) {
            allowed = std::min(allowed, tolerance_ * std::max(1000 * std::max(chances.front(), chances.back()),
                                                              watchesAll_ ? 1e-5 : 1e-3));
        }
        double error = roughness(chances) / (allowed + 5 * std::abs(node.crumbs));
        if (node.remembers || node.timer >= 0) {
            const Stages& entered = node.remembers ? node.unknown : node.starts;
            error = std::max(error, roughness(startingAt(node.crumbs, entered)) /
                                        (allowed * std::max(1.0, entered.back()) + 5 * std::abs(node.crumbs)));
        }
        worst = std::isnan(error) ? infinity : std::max(worst, error);
    }
    return worst;
}

void GeneralCourse::accept(double length) {
    std::vector<radau::Weights> columns;
    columns.reserve(nodes_.size() + 1);
    radau::Weights cost{};
    cost.fill(cost_);
    for (int state = 0; state < chain_.size(); ++state) {
        Node& node = nodes_[state];
        const radau::Weights& chances = columns.emplace_back(chancesInStep(state));
        double spent = 0;
        for (int i = 0; i < stages; ++i) {
            spent = length * dot(radau::integration().row(i), std::span(chances).subspan(1));
            cost[i + 1] += spent * chain_.costRate[state] + node.entries[i] * chain_.entryCost[state];
        }
        spent_[state] += spent;
        if (node.remembers || node.timer >= 0) {
            node.inflow.addStep(time_, length, riseThrough(startingAt(0, node.remembers ? node.unknown : node.starts)));
        }
        now_[state] = chances.back();
        node.crumbs = 0;
    }
    cost_ = cost.back();
    columns.push_back(cost);
    starts_.push_back(time_);
    history_.push_back(std::move(columns));
}

} // namespace sojourn
