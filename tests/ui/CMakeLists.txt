find_package(Qt6 REQUIRED COMPONENTS Test)

sojourn_sources(sources .)
add_executable(ui-tests ${sources})
set_target_properties(ui-tests PROPERTIES AUTOMOC ON)
sojourn_configure(ui-tests <QAbstractButton> <QApplication> <QMainWindow> <QTest>)
target_link_libraries(ui-tests PRIVATE sojourn_ui sojourn_test_support Qt6::Test)
add_dependencies(ui-tests sojourn)

# Each file holds one suite, which is registered under the file's name.
list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
foreach(source ${sources})
  cmake_path(GET source STEM suite)
  add_test(NAME Window.${suite} COMMAND ui-tests ${suite})
endforeach()
