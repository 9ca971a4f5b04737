#include "core/numerics/radau.hpp"

#include <cmath>

namespace sojourn::radau {
namespace {

/// The leading coefficients of the Lagrange polynomials.
constexpr Weights leading = [] {
    Weights weights{};
    for (int i = 0; i < nodeCount; ++i) {
        weights[i] = 1;
        for (int j = 0; j < nodeCount; ++j) {
            weights[i] /= i == j ? 1 : nodes[i] - nodes[j];
        }
    }
    return weights;
}();

} // namespace

Weights interpolation(double fraction) {
    Weights weights = leading;
    // Each takes the distances to all the nodes before it, and to all those after it.
    double before = 1;
    double after = 1;
    for (int i = 0; i < nodeCount; ++i) {
        weights[i] *= before;
        weights[stages - i] *= after;
        before *= fraction - nodes[i];
        after *= fraction - nodes[stages - i];
    }
    return weights;
}

const Weights& roughness() {
    static const Weights weights = [] {
        Weights scaled = leading;
        for (double& weight : scaled) {
            weight = std::ldexp(weight, 1 - 2 * stages);
        }
        return scaled;
    }();
    return weights;
}

const Matrix& integration() {
    static const Matrix weights = [] {
        Matrix powers(stages, stages);
        Matrix integrals(stages, stages);
        for (int i = 0; i < stages; ++i) {
            for (int k = 0; k < stages; ++k) {
                powers(i, k) = std::pow(nodes[i + 1], k);
                integrals(i, k) = std::pow(nodes[i + 1], k + 1) / (k + 1);
            }
        }
        return integrals * inverse(powers);
    }();
    return weights;
}

} // namespace sojourn::radau
