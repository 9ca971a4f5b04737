#pragma once

#include "core/chain/compile/wiring.hpp"

namespace sojourn {

/// What there is to say about a model's numbers.
struct Diagnosis {
    std::vector<Problem> problems;
    std::vector<std::string> warnings;
};

/// Fills a wiring's numbers in from the formulas' present values, and checks them.
class Evaluator {
public:
    /// Keeps references. Without a diagnosis to add sentences to, it only says yes or no, and allocates nothing.
    Evaluator(Wiring& wiring, const Formulas& formulas, const SharedList<Transition>& transitions, Diagnosis* diagnosis)
        : wiring_(wiring), formulas_(formulas), transitions_(transitions), diagnosis_(diagnosis) {}

    /// Each returns whether its part is possible. They are called in this order.
    bool evaluateStep();
    bool evaluateState(int state);
    bool timersAgree();

    /// All of those, for the diagnosis.
    void evaluateAll();

private:
    bool evaluateStay(int state);
    bool evaluateRates(int choice);
    void warnOfIdleActions();
    bool evaluateProbabilities(int state, int choice);
    /// Always false, for `return refuse(...)`.
    template <class MakeProblem>
    bool refuse(const MakeProblem& make);

    [[nodiscard]] bool columnsSumToOne() const;
    [[nodiscard]] const Labels& labels() const { return *wiring_.chain.labels; }
    [[nodiscard]] Place placeOfEdge(int edge) const;
    [[nodiscard]] Place placeOfState(int state) const;
    [[nodiscard]] std::string underAction(int choice) const;

    Wiring& wiring_;
    const Formulas& formulas_;
    const SharedList<Transition>& transitions_;
    Diagnosis* diagnosis_;
    std::size_t scaledRows_ = 0;
    /// Whether the matrix seems to be typed by columns, once that has been asked.
    std::optional<bool> transposed_;
};

} // namespace sojourn
