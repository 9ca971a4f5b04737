# find_package(Sojourn) gives the target Sojourn::core.
include(${CMAKE_CURRENT_LIST_DIR}/CoreLibraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/SojournTargets.cmake)
