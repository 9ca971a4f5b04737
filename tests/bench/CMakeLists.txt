find_package(benchmark REQUIRED)

sojourn_sources(sources core)
add_executable(core-benchmarks EXCLUDE_FROM_ALL ${sources})
sojourn_configure(core-benchmarks)
target_link_libraries(core-benchmarks PRIVATE sojourn_test_support benchmark::benchmark_main)
add_custom_target(benchmarks DEPENDS core-benchmarks)

if(SOJOURN_WINDOW)
  add_executable(window-benchmarks EXCLUDE_FROM_ALL window_benchmarks.cpp)
  target_link_libraries(window-benchmarks PRIVATE sojourn_ui sojourn_test_support benchmark::benchmark)
  add_dependencies(benchmarks window-benchmarks)
endif()
