set(CMAKE_UNITY_BUILD ON)

add_library(gnsspipe_headers INTERFACE)
target_compile_features(gnsspipe_headers INTERFACE cxx_std_20)
target_include_directories(gnsspipe_headers INTERFACE
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
add_library(gnsspipe::headers ALIAS gnsspipe_headers)

include_directories(${CMAKE_CURRENT_SOURCE_DIR})

# All that runs without an operating system's help, and so in a fuzzer too.
file(GLOB core_sources CONFIGURE_DEPENDS
     base/*.cpp gnss/*.cpp record/*.cpp io/*.cpp schema/*.cpp framing/*.cpp pipeline/*.cpp
     device/*.cpp)
add_library(gnsspipe_core OBJECT ${core_sources})
target_compile_definitions(gnsspipe_core PRIVATE GNSSPIPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(gnsspipe_core PUBLIC gnsspipe::headers
                      PRIVATE fmt::fmt pugixml::pugixml ZLIB::ZLIB Threads::Threads)

add_library(gnsspipe_static STATIC)
target_link_libraries(gnsspipe_static PUBLIC gnsspipe::headers PRIVATE gnsspipe_core)
add_library(gnsspipe::static ALIAS gnsspipe_static)

file(GLOB host_sources CONFIGURE_DEPENDS host/*.cpp)
add_library(gnsspipe_shared SHARED ${host_sources})
target_link_libraries(gnsspipe_shared PUBLIC gnsspipe::headers
                      PRIVATE gnsspipe_core Boost::headers fmt::fmt ${CMAKE_DL_LIBS})
target_link_options(gnsspipe_shared PRIVATE LINKER:-Bsymbolic-functions)
set_target_properties(gnsspipe_shared PROPERTIES OUTPUT_NAME gnsspipe SOVERSION 1)
add_library(gnsspipe::gnsspipe ALIAS gnsspipe_shared)

file(GLOB conformance_sources CONFIGURE_DEPENDS conformance/*.cpp)
add_library(gnsspipe_conformance STATIC ${conformance_sources})
target_link_libraries(gnsspipe_conformance PUBLIC gnsspipe::headers
                      PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
add_library(gnsspipe::conformance ALIAS gnsspipe_conformance)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp ports/*.cpp)
add_executable(gnsspipe ${cli_sources})
target_link_libraries(gnsspipe PRIVATE gnsspipe::gnsspipe Boost::program_options fmt::fmt
                      Threads::Threads)
# Boost makes these two slow to compile, so they stay apart from the files that change.
set_source_files_properties(cli/arguments.cpp ports/asio_port.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON)
