#include "core/sojourn/chain.hpp"
#include "core/sojourn/project.hpp"

#include <iostream>

/// Prints the long-run cost of the project that is named on the command line.
int main(int count, char** words) {
    if (count != 2) {
        std::cerr << "usage: consumer PROJECT\n";
        return 2;
    }
    const sojourn::Solution solution = sojourn::solve(sojourn::loadProject(words[1]).project);
    std::cout << sojourn::formatNumber(solution.cost.total()) << '\n';
}
