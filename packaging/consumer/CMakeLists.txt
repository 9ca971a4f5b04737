# An outside project that uses the installed core. packaging/check.sh builds it.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

find_package(Sojourn 0.1 REQUIRED)
add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE Sojourn::core)
add_executable(plan plan.cpp)
target_link_libraries(plan PRIVATE Sojourn::core)
