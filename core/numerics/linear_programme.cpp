#include "core/numerics/linear_programme.hpp"

#include "core/base/error.hpp"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <optional>
#include <stdexcept>
#include <tuple>

namespace sojourn {
namespace {

int boundsType(Bounds bounds) {
    if (std::isinf(bounds.low)) {
        return std::isinf(bounds.high) ? GLP_FR : GLP_UP;
    }
    return std::isinf(bounds.high) ? GLP_LO : bounds.low == bounds.high ? GLP_FX : GLP_DB;
}

/// The power of two that brings the median of the sizes near 1. Multiplying by it rounds nothing.
double unitScale(std::vector<double>& sizes) {
    if (sizes.empty()) {
        return 1;
    }
    const auto middle = sizes.begin() + std::ssize(sizes) / 2;
    std::nth_element(sizes.begin(), middle, sizes.end());
    return std::ldexp(1.0, -std::clamp(std::ilogb(*middle), -900, 900));
}

} // namespace

/// One attempt, with the calling thread's GLPK environment for as long as it lives.
///
/// GLPK's only way out of an error is a longjmp from its hook, followed by freeing the environment.
/// Cancelling takes the same way, from the hook that receives its progress lines. So no function
/// between `attempt` and GLPK may hold a local object that has a destructor.
class LinearProgramme::Run {
public:
    struct Method {
        bool warm;
        bool scaled;
        int simplex;
    };

    Run(LinearProgramme& programme, Method method, const Progress& progress)
        : programme_(programme), method_(method), progress_(progress) {
        for (const Entry& entry : programme.entries_) {
            entryRows_.push_back(entry.row + 1);
            entryColumns_.push_back(entry.column + 1);
            coefficients_.push_back(entry.coefficient);
        }
        sizes_.reserve(2 * (programme.rows_.size() + programme.columns_.size()));
        // Left to itself, GLPK aborts if it cannot make an environment.
        if (glp_init_env() > 1) {
            throw std::bad_alloc();
        }
        glp_term_hook(swallowOutput, this);
        glp_error_hook(escape, this);
    }
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    ~Run() { glp_free_env(); }

    /// Nothing if GLPK gave up, was cancelled or missed its own equations.
    std::optional<Status> attempt() {
        if (setjmp(wayOut_) != 0) {
            return std::nullopt;
        }
        load();
        scale();
        return simplex();
    }

private:
    [[noreturn]] static void escape(void* run) { std::longjmp(static_cast<Run*>(run)->wayOut_, 1); }

    static int swallowOutput(void* run, const char*) {
        if (static_cast<Run*>(run)->progress_.cancelled()) {
            escape(run);
        }
        return 1;
    }

    void load() {
        problem_ = glp_create_prob();
        if (programme_.rowCount() > 0) {
            glp_add_rows(problem_, programme_.rowCount());
        }
        if (programme_.columnCount() > 0) {
            glp_add_cols(problem_, programme_.columnCount());
        }
        for (int row = 0; row < programme_.rowCount(); ++row) {
            const Bounds bounds = programme_.rows_[row].bounds;
            glp_set_row_bnds(problem_, row + 1, boundsType(bounds), bounds.low, bounds.high);
        }
        for (int column = 0; column < programme_.columnCount(); ++column) {
            const Bounds bounds = programme_.columns_[column].bounds;
            glp_set_col_bnds(problem_, column + 1, boundsType(bounds), bounds.low, bounds.high);
        }
        glp_load_matrix(problem_, static_cast<int>(programme_.entries_.size()), entryRows_.data(), entryColumns_.data(),
                        coefficients_.data());
    }

    void noteSize(double number) {
        if (number != 0 && std::isfinite(number)) {
            sizes_.push_back(std::abs(number));
        }
    }

    /// GLPK's tolerances are absolute, and it scales only the matrix. A factor on all rows, with its
    /// inverse on all columns, leaves the matrix alone and brings the bounds near 1.
    void scale() {
        if (method_.scaled && !programme_.entries_.empty()) {
            glp_scale_prob(problem_, GLP_SF_GM | GLP_SF_EQ | GLP_SF_2N);
        }
        for (int row = 0; row < programme_.rowCount(); ++row) {
            noteSize(programme_.rows_[row].bounds.low * glp_get_rii(problem_, row + 1));
            noteSize(programme_.rows_[row].bounds.high * glp_get_rii(problem_, row + 1));
        }
        for (int column = 0; column < programme_.columnCount(); ++column) {
            noteSize(programme_.columns_[column].bounds.low / glp_get_sjj(problem_, column + 1));
            noteSize(programme_.columns_[column].bounds.high / glp_get_sjj(problem_, column + 1));
        }
        const double factor = unitScale(sizes_);
        for (int row = 1; row <= programme_.rowCount(); ++row) {
            glp_set_rii(problem_, row, glp_get_rii(problem_, row) * factor);
        }
        sizes_.clear();
        for (int column = 1; column <= programme_.columnCount(); ++column) {
            glp_set_sjj(problem_, column, glp_get_sjj(problem_, column) / factor);
            noteSize(programme_.columns_[column - 1].cost * glp_get_sjj(problem_, column));
        }
        const double costScale = unitScale(sizes_);
        for (int column = 1; column <= programme_.columnCount(); ++column) {
            glp_set_obj_coef(problem_, column, programme_.columns_[column - 1].cost * costScale);
        }
    }

    std::optional<Status> simplex() {
        if (method_.warm) {
            for (int row = 0; row < programme_.rowCount(); ++row) {
                glp_set_row_stat(problem_, row + 1, programme_.rows_[row].standing);
            }
            for (int column = 0; column < programme_.columnCount(); ++column) {
                glp_set_col_stat(problem_, column + 1, programme_.columns_[column].standing);
            }
        } else if (method_.scaled) {
            glp_adv_basis(problem_, 0);
        }
        glp_smcp options;
        glp_init_smcp(&options);
        options.meth = method_.simplex;
        options.msg_lev = GLP_MSG_ON;
        options.out_frq = 20; // Milliseconds between progress lines, and so between looks for a cancellation.
        options.tol_bnd = options.tol_dj = method_.scaled ? 1e-9 : 1e-7;
        // Rounding can make the simplex method go round in circles.
        options.it_lim =
            static_cast<int>(std::min(1e9, 2000 + 20.0 * (programme_.rowCount() + programme_.columnCount())));
        options.it_lim = std::min(options.it_lim, programme_.mostIterations_ - programme_.iterations_);
        const int failure = glp_simplex(problem_, &options);
        programme_.iterations_ += glp_get_it_cnt(problem_);
        if (failure != 0) {
            return std::nullopt;
        }
        keepAnswer();
        switch (glp_get_status(problem_)) {
        case GLP_OPT: return residualsAreSmall() ? std::optional(Status::Optimal) : std::nullopt;
        case GLP_NOFEAS: return Status::Infeasible;
        case GLP_UNBND: return Status::Unbounded;
        default: return std::nullopt;
        }
    }

    void keepAnswer() {
        for (int row = 1; row <= programme_.rowCount(); ++row) {
            programme_.rows_[row - 1].standing = glp_get_row_stat(problem_, row);
        }
        for (int column = 1; column <= programme_.columnCount(); ++column) {
            Variable& own = programme_.columns_[column - 1];
            own.standing = glp_get_col_stat(problem_, column);
            own.value = std::clamp(glp_get_col_prim(problem_, column), own.bounds.low, own.bounds.high);
        }
        programme_.hasBasis_ = true;
    }

    /// Sums each row afresh. It may miss its bounds by a ten-millionth of its terms and of its own unit.
    bool residualsAreSmall() {
        const std::vector<Entry>& entries = programme_.entries_;
        std::size_t next = 0;
        for (int row = 0; row < programme_.rowCount(); ++row) {
            double sum = 0;
            double size = 1 / glp_get_rii(problem_, row + 1);
            for (; next < entries.size() && entries[next].row == row; ++next) {
                const double term = entries[next].coefficient * programme_.columns_[entries[next].column].value;
                sum += term;
                size += std::abs(term);
            }
            const Bounds bounds = programme_.rows_[row].bounds;
            if (!(sum >= bounds.low - 1e-7 * size && sum <= bounds.high + 1e-7 * size)) {
                return false;
            }
        }
        return std::isfinite(programme_.objective());
    }

    LinearProgramme& programme_;
    Method method_;
    const Progress& progress_;
    /// GLPK counts from 1.
    std::vector<int> entryRows_{0};
    std::vector<int> entryColumns_{0};
    std::vector<double> coefficients_{0};
    std::vector<double> sizes_;
    /// Freed with the environment.
    glp_prob* problem_ = nullptr;
    std::jmp_buf wayOut_{};
};

int LinearProgramme::addRow(Bounds bounds) {
    rows_.push_back({.bounds = bounds, .standing = GLP_BS});
    return rowCount() - 1;
}

int LinearProgramme::addColumn(double cost, Bounds bounds) {
    columns_.push_back({.bounds = bounds, .cost = cost, .standing = GLP_NL});
    return columnCount() - 1;
}

void LinearProgramme::add(int row, int column, double coefficient) {
    if (row < 0 || row >= rowCount() || column < 0 || column >= columnCount()) {
        throw std::out_of_range("The linear programme has no such row or column.");
    }
    if (coefficient != 0) {
        entries_.push_back({row, column, coefficient});
        merged_ = false;
    }
}

void LinearProgramme::startFrom(std::span<const int> columns, std::span<const int> slackRows) {
    const auto choose = [](std::vector<Variable>& variables, std::span<const int> basic) {
        for (Variable& variable : variables) {
            variable.standing = GLP_NL;
        }
        for (const int index : basic) {
            variables.at(index).standing = GLP_BS;
        }
    };
    choose(columns_, columns);
    choose(rows_, slackRows);
    hasBasis_ = true;
}

void LinearProgramme::mergeEntries() {
    if (merged_) {
        return;
    }
    std::stable_sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
        return std::tie(a.row, a.column) < std::tie(b.row, b.column);
    });
    for (std::size_t i = 1; i < entries_.size(); ++i) {
        if (entries_[i].row == entries_[i - 1].row && entries_[i].column == entries_[i - 1].column) {
            entries_[i].coefficient += entries_[i - 1].coefficient;
            entries_[i - 1].coefficient = 0;
        }
    }
    std::erase_if(entries_, [](const Entry& entry) { return entry.coefficient == 0; });
    merged_ = true;
}

void LinearProgramme::checkNumbers() const {
    const auto usable = [](const Variable& variable) {
        return std::isfinite(variable.cost) && variable.bounds.low < infinity && variable.bounds.high > -infinity;
    };
    if (!std::all_of(rows_.begin(), rows_.end(), usable) || !std::all_of(columns_.begin(), columns_.end(), usable) ||
        !std::all_of(entries_.begin(), entries_.end(), [](const Entry& e) { return std::isfinite(e.coefficient); })) {
        throw Error({}, "A cost, rate or limit in the linear programme is not a finite number.",
                    "Look for an input that is far too large, or a division by 0.");
    }
}

LinearProgramme::Status LinearProgramme::solve(const Progress& progress) {
    progress.check();
    mergeEntries();
    checkNumbers();
    iterations_ = 0;
    const auto crossed = [](const Variable& variable) { return variable.bounds.low > variable.bounds.high; };
    if (std::any_of(rows_.begin(), rows_.end(), crossed) || std::any_of(columns_.begin(), columns_.end(), crossed)) {
        return Status::Infeasible;
    }
    // Tight tolerances can take rounding for infeasibility, so only an optimum is believed at once.
    std::optional<Status> verdict;
    for (const Run::Method method : {Run::Method{true, true, GLP_PRIMAL}, Run::Method{false, true, GLP_PRIMAL},
                                     Run::Method{false, true, GLP_DUALP}, Run::Method{false, false, GLP_PRIMAL}}) {
        if ((method.warm && !hasBasis_) || iterations_ >= mostIterations_) {
            continue;
        }
        const std::optional<Status> status = Run(*this, method, progress).attempt();
        progress.check();
        if (status && (status == Status::Optimal || status == verdict)) {
            return *status;
        }
        verdict = status ? status : verdict;
    }
    if (!verdict && iterations_ >= mostIterations_) {
        throw Error::numerical({}, "The linear programme was not solved within its limit of pivots.",
                               "Make the model smaller.");
    }
    if (!verdict) {
        throw Error::numerical(
            {}, "The linear programme could not be solved accurately: its numbers differ too much in size.",
            "Round the smallest chances and costs to 0, or lower the largest.");
    }
    return *verdict;
}

double LinearProgramme::objective() const {
    double sum = 0;
    for (const Variable& column : columns_) {
        sum += column.cost * column.value;
    }
    return sum;
}

} // namespace sojourn
