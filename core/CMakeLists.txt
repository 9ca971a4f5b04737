find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)
find_package(EXPAT REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
pkg_check_modules(CoreLibraries REQUIRED IMPORTED_TARGET muparser nlopt uchardet libzip xlsxwriter)

sojourn_sources(sources .)
add_library(sojourn_core STATIC ${sources})
add_library(Sojourn::core ALIAS sojourn_core)
sojourn_configure(sojourn_core)
target_compile_features(sojourn_core PUBLIC cxx_std_20)
target_include_directories(sojourn_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(sojourn_core
  PUBLIC fmt::fmt
  PRIVATE Boost::headers Eigen3::Eigen FastFloat::fast_float Iconv::Iconv nlohmann_json::nlohmann_json TBB::tbb
          EXPAT::EXPAT ${GLPK_LIBRARY} ${UTF8PROC_LIBRARY} PkgConfig::CoreLibraries)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS SOJOURN_VERSION="${PROJECT_VERSION}"
                                                        SKIP_PRECOMPILE_HEADERS ON)
