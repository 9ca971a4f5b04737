# A program as a user of the first release could have written it. packaging/check.sh builds it against the installed
# core. It is frozen, include paths and all: if it stops building or passing, mend the core.
cmake_minimum_required(VERSION 3.25)
project(Released LANGUAGES CXX)

find_package(Sojourn 0.1 REQUIRED)
add_executable(released main.cpp answers.cpp fits.cpp fixtures.cpp models.cpp wear.cpp)
target_link_libraries(released PRIVATE Sojourn::core)
