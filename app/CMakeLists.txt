find_package(CLI11 2.1 REQUIRED)

sojourn_sources(sources cli)
add_library(sojourn_commands STATIC ${sources})
sojourn_configure(sojourn_commands)
target_link_libraries(sojourn_commands PUBLIC Sojourn::core PRIVATE CLI11::CLI11)

add_executable(sojourn-cli cli_main.cpp)
target_link_libraries(sojourn-cli PRIVATE sojourn_commands)

if(SOJOURN_WINDOW)
  add_executable(sojourn window_main.cpp)
  target_link_libraries(sojourn PRIVATE sojourn_ui)
endif()
