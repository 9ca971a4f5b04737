# What all the project's targets share.

# The C++ files under some folders, so that a new file needs no entry in a list.
function(sojourn_sources variable)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE sources)
  list(TRANSFORM ARGN APPEND "/*.hpp" OUTPUT_VARIABLE headers)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${sources} ${headers})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Warnings, and precompiled headers: the standard ones, and any given after the target.
function(sojourn_configure target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8)
  else()
    # Designated initialisers leave members at their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow=local -Wnon-virtual-dtor
                                             -Woverloaded-virtual -Wno-missing-field-initializers)
  endif()
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <cmath> <functional> <map> <memory>
                            <numeric> <optional> <span> <string> <utility> <variant> <vector> <fmt/core.h> ${ARGN})
endfunction()
