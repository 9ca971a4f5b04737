#pragma once

#include "core/project/project.hpp"

#include <memory>

namespace sojourn {

/// The values of a project's parameters and of the formulas that use them, parsed once. Each has a
/// slot; the parameters' slots are their positions in the project. After `set`, only what depends
/// on that parameter is evaluated again. One object serves one thread.
class Formulas {
public:
    /// Throws an Error with every parameter that cannot be evaluated or is outside its kind's bounds.
    explicit Formulas(const Project& project);
    Formulas(const Formulas&) = delete;
    Formulas& operator=(const Formulas&) = delete;
    ~Formulas();

    /// The slot of a formula in the model. Throws an Error at `place` if it cannot be read.
    int add(const std::string& formula, const Place& place);

    /// In the project's unit of time.
    double operator[](int slot) const { return values_[static_cast<std::size_t>(slot)]; }
    /// A parameter in its own unit, as the user writes it.
    [[nodiscard]] double written(std::size_t parameter) const;
    [[nodiscard]] std::size_t slotCount() const { return values_.size(); }

    /// Replaces a parameter's value or formula by a number in its own unit. Returns the slots that changed.
    const std::vector<int>& set(std::size_t parameter, double written);

    /// Whether every parameter is within the bounds of its kind.
    [[nodiscard]] bool valid() const { return invalidCount_ == 0; }
    [[nodiscard]] std::vector<Problem> problems() const;

private:
    struct Slot;
    class Parser;

    void parse(Slot& slot, const std::string& formula, const Place& place);
    void evaluateParameters(const Project& project, std::vector<Problem>& problems);
    double evaluate(const Slot& slot);
    void store(int slot, double written);
    const std::vector<int>& dependents(std::size_t parameter);

    std::vector<Parameter> parameters_;
    std::vector<Slot> slots_;
    std::vector<double> values_;
    /// The parameters' values again, where the parsers can keep pointers to them.
    std::vector<double> variables_;
    /// Each slot after all that it uses.
    std::vector<int> order_;
    std::map<std::string, int, std::less<>> slotOfText_;
    /// Reads each formula first, and again whenever that has no parser of its own.
    std::unique_ptr<Parser> commonParser_;
    int ownParsers_ = 0;
    int invalidCount_ = 0;
};

/// Each parameter's value in its own unit, formulas evaluated. Throws as Formulas does.
std::vector<double> writtenValues(const Project& project);

} // namespace sojourn
