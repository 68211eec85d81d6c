# find_package(gnsspipe) gives the library gnsspipe::gnsspipe, the program gnsspipe::command, and
# the function gnsspipe_add_plugin.
include(${CMAKE_CURRENT_LIST_DIR}/gnsspipeTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/GnsspipePlugin.cmake)
