#pragma once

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

} // namespace sojourn::laws
