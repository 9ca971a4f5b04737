# Two components: "application" is what the .deb holds, and "development" is the core for other programs.
include(CMakePackageConfigHelpers)

set(id org.sojourn.Sojourn)
set(documents ${CMAKE_INSTALL_DATADIR}/doc/sojourn)
set(SOJOURN_MAINTAINER "Sojourn maintainers <maintainers@sojourn.example>" CACHE STRING "Who answers for the package")
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME application)

install(TARGETS sojourn-cli)
install(DIRECTORY ../resources/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/sojourn)
install(DIRECTORY ../docs/ DESTINATION ${documents}/manual)
install(FILES copyright DESTINATION ${documents})
if(SOJOURN_WINDOW)
  install(TARGETS sojourn)
  install(FILES ${id}.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES ${id}.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
  install(FILES ${id}.mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages RENAME ${id}.xml)
  install(FILES ../resources/icons/sojourn.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps
          RENAME ${id}.svg)
endif()

# The manual pages come from the programs' own --help, so they are written when those are installed.
find_program(GZIP gzip)
if(UNIX AND GZIP AND NOT CMAKE_CROSSCOMPILING)
  configure_file(changelog.in changelog @ONLY)
  configure_file(ManualPages.cmake.in ManualPages.cmake @ONLY)
  install(CODE "set(programs [[$<TARGET_FILE_DIR:sojourn-cli>]])")
  install(SCRIPT ${CMAKE_CURRENT_BINARY_DIR}/ManualPages.cmake)
  install(DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/man1 DESTINATION ${CMAKE_INSTALL_MANDIR} FILES_MATCHING PATTERN *.gz)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/changelog.gz DESTINATION ${documents})
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Sojourn)
set_target_properties(sojourn_core PROPERTIES EXPORT_NAME core)
install(TARGETS sojourn_core EXPORT SojournTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/sojourn)
include(Headers.cmake)
install(EXPORT SojournTargets NAMESPACE Sojourn:: DESTINATION ${package})
write_basic_package_version_file(SojournConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ../cmake/SojournConfig.cmake ../cmake/CoreLibraries.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/SojournConfigVersion.cmake DESTINATION ${package})

if(SOJOURN_WINDOW)
  include(Debian.cmake)
endif()
