set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};Sojourn;application;/")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                                WORLD_READ WORLD_EXECUTE)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_NAME sojourn)
set(CPACK_PACKAGE_CONTACT ${SOJOURN_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "maintenance decisions from condition-state models")
set(CPACK_PACKAGE_DESCRIPTION
    "Sojourn works out how long an asset will last, what it will cost, how often
to inspect it and when to maintain it, from a Markov model of its condition
or from records of its inspections.

This package holds the desktop application, which also writes PDF reports,
the command-line program sojourn-cli, the examples and the manual.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, and so hidden from dpkg-shlibdeps: Qt's platform plugins, and fonts for any language.
# Qt's SVG plugins and Graphviz's dot and neato layouts come in libqt6svg6 and libgvc6, which it does find.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "qt6-qpa-plugins, fonts-dejavu-core, fonts-noto-core, fonts-wqy-microhei, hicolor-icon-theme, shared-mime-info")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS qt6-wayland)
include(CPack)
