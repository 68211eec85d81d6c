cmake_minimum_required(VERSION 3.25)
project(acme LANGUAGES CXX)

find_package(gnsspipe 1.0 REQUIRED)
gnsspipe_add_plugin(acme SCHEMAS acme.xml FUZZER)
