find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)

sojourn_sources(sources support)
add_library(sojourn_test_support STATIC ${sources})
sojourn_configure(sojourn_test_support)
target_link_libraries(sojourn_test_support PUBLIC Sojourn::core)
set_source_files_properties(support/samples.cpp PROPERTIES COMPILE_DEFINITIONS SOJOURN_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                           SKIP_PRECOMPILE_HEADERS ON)

if(SOJOURN_BENCHMARKS)
  add_subdirectory(bench)
endif()

# Tests spend their time in the library, so optimising their own code would only slow the build.
add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)

sojourn_sources(sources core app)
add_executable(core-tests ${sources})
sojourn_configure(core-tests <gtest/gtest.h>)
target_link_libraries(core-tests PRIVATE sojourn_test_support sojourn_commands nlohmann_json::nlohmann_json GTest::gtest_main)
include(GoogleTest)
gtest_discover_tests(core-tests DISCOVERY_MODE PRE_TEST)

# The system's own Python is the one that has the packages of packages.txt.
find_program(SOJOURN_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME Docs COMMAND ${SOJOURN_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/test_docs.py
                           $<TARGET_FILE_DIR:sojourn-cli>)
add_test(NAME Released COMMAND ${SOJOURN_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/released/test_released.py
                               $<TARGET_FILE:sojourn-cli>)

if(SOJOURN_WINDOW)
  add_subdirectory(ui)
endif()
