file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(gnsspipe ${sources})
set_target_properties(gnsspipe PROPERTIES EXPORT_NAME command)
target_include_directories(gnsspipe PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/framework)
target_link_libraries(gnsspipe PRIVATE gnsspipe::gnsspipe Boost::program_options fmt::fmt
                      Threads::Threads)
unite_by_folder(gnsspipe)
# Boost makes these two slow to compile, so they stay apart from the files that change.
set_source_files_properties(arguments.cpp ports/asio_port.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON)
# Its header clashes with <termios.h>.
set_source_files_properties(ports/line_rate.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
