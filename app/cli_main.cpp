#include "app/cli/program.hpp"

#include <iostream>

int main(int count, char** words) {
    return sojourn::cli::runProgram({words + 1, words + count}, std::cout, std::cerr);
}
