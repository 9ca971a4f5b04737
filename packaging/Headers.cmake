# Installs the listed headers, and a forwarding header at each released path that has moved.
set(includes ${CMAKE_INSTALL_INCLUDEDIR}/sojourn)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS installed_headers.txt moved_headers.txt)

function(sojourn_install_header root header)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${root}/${header} DESTINATION ${includes}/${folder})
endfunction()

file(STRINGS installed_headers.txt headers REGEX "^core/")
foreach(header ${headers})
  sojourn_install_header(${PROJECT_SOURCE_DIR} ${header})
endforeach()

file(STRINGS moved_headers.txt rows REGEX "^core/")
foreach(row ${rows})
  string(REPLACE " " ";" targets "${row}")
  list(POP_FRONT targets header)
  list(TRANSFORM targets REPLACE "(.+)" "#include \"\\1\"\n")
  list(JOIN targets "" lines)
  file(CONFIGURE OUTPUT forwarding/${header} CONTENT "#pragma once\n\n${lines}")
  sojourn_install_header(${CMAKE_CURRENT_BINARY_DIR}/forwarding ${header})
endforeach()
