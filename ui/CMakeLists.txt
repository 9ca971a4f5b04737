find_package(Boost 1.74 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Graphviz REQUIRED IMPORTED_TARGET libgvc libcgraph)

sojourn_sources(sources .)
add_library(sojourn_ui STATIC ${sources})
set_target_properties(sojourn_ui PROPERTIES AUTOMOC ON)
sojourn_configure(sojourn_ui <QApplication> <QBoxLayout> <QComboBox> <QLabel> <QPainter> <QPushButton> <QWidget> <QtEvents>)
target_compile_definitions(sojourn_ui PUBLIC QT_NO_KEYWORDS)
target_link_libraries(sojourn_ui PUBLIC Sojourn::core Qt6::Widgets
                                 PRIVATE Boost::headers Qt6::Charts Qt6::PrintSupport Qt6::Svg PkgConfig::Graphviz)

# Examples, icons and the manual are built in, so that the program needs no files beside it.
file(GLOB_RECURSE files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/* ${PROJECT_SOURCE_DIR}/docs/*)
qt_add_resources(sojourn_ui resources PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${files})
