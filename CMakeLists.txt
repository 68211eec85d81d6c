cmake_minimum_required(VERSION 3.25)
project(gnsspipe VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Converts vendor GNSS data, and talks to receivers")

option(GNSSPIPE_TESTS "Build the tests" OFF)
option(GNSSPIPE_FUZZERS "Build the libFuzzer harnesses, which needs clang" OFF)
option(GNSSPIPE_ONLY_FUZZERS "Build nothing but self-contained harnesses" OFF)
option(GNSSPIPE_WERROR "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/Settings.cmake)
include(cmake/GnsspipePlugin.cmake)

add_subdirectory(framework)
if(NOT GNSSPIPE_ONLY_FUZZERS)
  add_subdirectory(cli)
endif()

# A new format is one new folder.
file(GLOB plugin_lists CONFIGURE_DEPENDS plugins/*/CMakeLists.txt)
foreach(list IN LISTS plugin_lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

get_property(plugins GLOBAL PROPERTY GNSSPIPE_PLUGINS)
add_custom_target(product DEPENDS $<TARGET_NAME_IF_EXISTS:gnsspipe>)
foreach(plugin IN LISTS plugins)
  add_dependencies(product gnsspipe_${plugin})
  # Each symbol that a plugin exports is looked up again at every start.
  target_link_options(gnsspipe_${plugin} PRIVATE LINKER:--exclude-libs,libgnsspipe_${plugin}_static.a)
  unite_by_folder(gnsspipe_${plugin}_static)
  precompile_when_developing(gnsspipe_${plugin}_static <gnsspipe/plugin.hpp> <algorithm> <map>)
endforeach()

if(GNSSPIPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GNSSPIPE_FUZZERS)
  add_subdirectory(fuzz)
endif()
if(NOT GNSSPIPE_ONLY_FUZZERS)
  include(cmake/Install.cmake)
endif()
