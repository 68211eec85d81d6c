cmake_minimum_required(VERSION 3.25)
project(top_speed LANGUAGES CXX)

find_package(gnsspipe 1.0 REQUIRED)
add_executable(top_speed top_speed.cpp)
target_link_libraries(top_speed PRIVATE gnsspipe::gnsspipe)
