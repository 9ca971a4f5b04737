#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace sojourn::laws {

/// A number whose making is recorded on a Tape.
struct Traced {
    double value = 0;
    int id = 0;
};

/// Reverse differentiation. A number may be added to only until it is first used.
class Tape {
public:
    void clear() {
        count_ = 0;
        links_.clear();
    }
    Traced fresh(double value = 0) { return {value, count_++}; }
    void link(const Traced& result, const Traced& input, double slope) {
        links_.push_back({result.id, input.id, slope});
    }
    void add(Traced& sum, const Traced& term, double factor = 1) {
        sum.value += factor * term.value;
        link(sum, term, factor);
    }
    void addProduct(Traced& sum, const Traced& first, const Traced& second) {
        add(sum, first, second.value);
        link(sum, second, first.value);
    }
    /// The slope of the result with respect to every number, by id.
    const std::vector<double>& slopesOf(const Traced& result) {
        slopes_.assign(count_, 0);
        slopes_[result.id] = 1;
        for (auto link = links_.rbegin(); link != links_.rend(); ++link) {
            slopes_[link->input] += link->slope * slopes_[link->result];
        }
        return slopes_;
    }

private:
    struct Link {
        int result;
        int input;
        double slope;
    };
    int count_ = 0;
    std::vector<Link> links_;
    std::vector<double> slopes_;
};

/// Arithmetic on a tape, for formulas that are not worked out often enough to be worth writing by hand.
class Tracer : public Tape {
public:
    Traced function(double value, const Traced& input, double slope) {
        const Traced result = fresh(value);
        link(result, input, slope);
        return result;
    }
    Traced exp(const Traced& input) { return function(std::exp(input.value), input, std::exp(input.value)); }
    Traced sum(const Traced& first, const Traced& second, double factor = 1) {
        Traced result = function(first.value, first, 1);
        add(result, second, factor);
        return result;
    }
    Traced product(const Traced& first, const Traced& second) {
        Traced result = fresh();
        addProduct(result, first, second);
        return result;
    }
    /// The logarithm of the sum of the exponentials.
    Traced logSum(std::span<const Traced> logarithms) {
        double most = logarithms.front().value;
        for (const Traced& term : logarithms) {
            most = std::max(most, term.value);
        }
        double total = 0;
        for (const Traced& term : logarithms) {
            total += std::exp(term.value - most);
        }
        const Traced result = fresh(most + std::log(total));
        for (const Traced& term : logarithms) {
            link(result, term, std::exp(term.value - result.value));
        }
        return result;
    }
    /// The exponentials, scaled to sum to 1.
    std::vector<Traced> shares(std::vector<Traced> logarithms) {
        const Traced total = logSum(logarithms);
        for (Traced& term : logarithms) {
            term = exp(sum(term, total, -1));
        }
        return logarithms;
    }
};

} // namespace sojourn::laws
