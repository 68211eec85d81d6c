# gnsspipe_add_plugin(<name> [SOURCES <file>...] [SCHEMAS <xml>...] [LIBRARIES <target>...])
#
# Builds <name>.so from the sources, which default to every .cpp in the current folder. One of
# them defines `void register_<name>(gnsspipe::Registry&)`.
#
# Each schema is embedded: "schemas.hpp" declares `const gnsspipe::Schema& schemas::<stem>()`.
#
# The targets are gnsspipe_<name>, the module, and gnsspipe_<name>_static, for tests and fuzzers.
function(gnsspipe_add_plugin name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;SCHEMAS;LIBRARIES")
  if(NOT arg_SOURCES)
    file(GLOB arg_SOURCES CONFIGURE_DEPENDS *.cpp)
  endif()
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/${name}_generated)
  set(module gnsspipe_${name})

  add_library(${module}_static STATIC ${arg_SOURCES})
  target_link_libraries(${module}_static PUBLIC gnsspipe::headers ${arg_LIBRARIES})
  target_include_directories(${module}_static PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${generated})
  if(arg_SCHEMAS)
    _gnsspipe_embed_schemas(${module}_static ${generated} ${arg_SCHEMAS})
  endif()

  file(CONFIGURE OUTPUT ${generated}/entry.cpp @ONLY CONTENT [[
#include <gnsspipe/version.hpp>
namespace gnsspipe { class Registry; }
void register_@name@(gnsspipe::Registry&);
#pragma GCC visibility push(default)
extern "C" const std::uint32_t gnsspipe_abi_version = gnsspipe::abi_version;
extern "C" void gnsspipe_register(gnsspipe::Registry& registry);
#pragma GCC visibility pop
void gnsspipe_register(gnsspipe::Registry& registry) { register_@name@(registry); }
]])
  add_library(${module} MODULE ${generated}/entry.cpp)
  target_link_libraries(${module} PRIVATE ${module}_static gnsspipe::gnsspipe)
  set_target_properties(${module} PROPERTIES PREFIX "" OUTPUT_NAME ${name} UNITY_BUILD OFF)
  if(GNSSPIPE_PLUGIN_OUTPUT_DIRECTORY)
    set_target_properties(${module} PROPERTIES
                          LIBRARY_OUTPUT_DIRECTORY ${GNSSPIPE_PLUGIN_OUTPUT_DIRECTORY})
  endif()
  set_target_properties(${module}_static PROPERTIES POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  set_property(GLOBAL APPEND PROPERTY GNSSPIPE_PLUGINS ${name})
endfunction()

# gnsspipe_add_fuzzer(<name> SOURCE <harness> [PLUGINS <name>...] [SINKS <name>...])
#
# Builds fuzz_<name>, linked statically to the plugins and to those whose sinks it also runs.
function(gnsspipe_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SOURCE" "PLUGINS;SINKS")
  set(declarations "")
  set(calls "")
  foreach(sink IN LISTS arg_SINKS)
    string(APPEND declarations "void register_${sink}(gnsspipe::Registry&);\n")
    string(APPEND calls "  ::register_${sink}(registry);\n")
  endforeach()
  set(sinks ${CMAKE_CURRENT_BINARY_DIR}/fuzz_${name}_generated/sinks.cpp)
  file(CONFIGURE OUTPUT ${sinks} @ONLY CONTENT [[
namespace gnsspipe { class Registry; }
@declarations@namespace gnsspipe {
void register_fuzz_sinks(Registry& registry) {
  static_cast<void>(registry);
@calls@}
}
]])
  add_executable(fuzz_${name} ${arg_SOURCE} ${sinks})
  foreach(plugin IN LISTS arg_PLUGINS arg_SINKS)
    target_link_libraries(fuzz_${name} PRIVATE gnsspipe_${plugin}_static)
  endforeach()
  if(NOT DEFINED GNSSPIPE_FUZZING_ENGINE)
    set(GNSSPIPE_FUZZING_ENGINE -fsanitize=fuzzer)
  endif()
  target_link_libraries(fuzz_${name} PRIVATE gnsspipe::conformance gnsspipe::static
                        ${GNSSPIPE_FUZZING_ENGINE})
  set_target_properties(fuzz_${name} PROPERTIES UNITY_BUILD OFF)
endfunction()

function(_gnsspipe_embed_schemas target folder)
  set(declarations "")
  set(definitions "")
  foreach(path IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH path NORMALIZE)
    cmake_path(GET path FILENAME file)
    cmake_path(GET path STEM stem)
    string(MAKE_C_IDENTIFIER ${stem} stem)
    file(READ ${path} hex HEX)
    string(REGEX REPLACE ".." "\\\\x\\0" escaped "${hex}")
    string(APPEND declarations "const gnsspipe::Schema& ${stem}();\n")
    string(APPEND definitions "const gnsspipe::Schema& schemas::${stem}() {\n"
           "  static const auto schema = gnsspipe::Schema::parse(\"${escaped}\", \"${file}\");\n"
           "  return schema;\n}\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  file(CONFIGURE OUTPUT ${folder}/schemas.hpp @ONLY CONTENT [[
#pragma once
#include <gnsspipe/schema.hpp>
namespace schemas {
@declarations@}
]])
  file(CONFIGURE OUTPUT ${folder}/schemas.cpp @ONLY CONTENT [[
#include "schemas.hpp"
@definitions@]])
  target_sources(${target} PRIVATE ${folder}/schemas.cpp)
endfunction()
