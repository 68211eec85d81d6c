# fuzz/<plugin>.cpp is that plugin's harness. It runs the plugin's formats into these sinks too.
set(sinks csv info jsonl tracks)

file(GLOB harnesses CONFIGURE_DEPENDS *.cpp)
if(GNSSPIPE_FUZZERS)
  foreach(harness IN LISTS harnesses)
    cmake_path(GET harness STEM name)
    gnsspipe_add_fuzzer(${name} SOURCE ${harness} PLUGINS ${name} SINKS ${sinks})
  endforeach()
endif()
