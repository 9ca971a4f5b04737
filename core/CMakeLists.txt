include(${PROJECT_SOURCE_DIR}/cmake/CoreLibraries.cmake)
# Only headers, which no user of the library needs.
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

sojourn_sources(sources .)
add_library(sojourn_core STATIC ${sources})
add_library(Sojourn::core ALIAS sojourn_core)
sojourn_configure(sojourn_core)
target_compile_features(sojourn_core PUBLIC cxx_std_20)
target_include_directories(sojourn_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(sojourn_core SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
target_link_libraries(sojourn_core
  PUBLIC fmt::fmt
  PRIVATE Boost::headers Eigen3::Eigen FastFloat::fast_float Iconv::Iconv Threads::Threads
          EXPAT::EXPAT ${GLPK_LIBRARY} ${UTF8PROC_LIBRARY} PkgConfig::CoreLibraries)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS SOJOURN_VERSION="${PROJECT_VERSION}"
                                                        SKIP_PRECOMPILE_HEADERS ON)

# After an unoptimised precompiled header, GCC 12 takes the wrong branch in the vector intrinsics that Eigen uses.
if(CMAKE_BUILD_TYPE STREQUAL Debug OR CMAKE_CXX_FLAGS_RELEASE MATCHES "-O0")
  foreach(source ${sources})
    file(STRINGS ${source} eigen REGEX "#include <(unsupported/)?Eigen")
    if(eigen)
      set_source_files_properties(${source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endif()
