cmake_minimum_required(VERSION 3.25)
project(queuecell VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "Queueing and staffing functions")

option(QUEUECELL_TESTS "Build the tests" OFF)
option(QUEUECELL_BENCHMARKS "Build the benchmarks" OFF)
option(QUEUECELL_FUZZER "Build the libFuzzer target; needs Clang" OFF)
option(QUEUECELL_ADDIN "Build the extension if the LibreOffice SDK is there" ON)
option(QUEUECELL_WERROR "Treat warnings in the source as errors" OFF)
option(QUEUECELL_UNITY "Compile each folder as one file: faster, but hides a missing #include" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(MINGW)
  # Windows finds a DLL beside the program, and has none of MinGW's runtime.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  add_link_options(-static)
endif()

# GCC 12 wrongly reports overlapping copies in "literal" + std::string, and a bad free in the copy
# of a vector.
set(queuecell_warnings -Wall -Wextra -Wpedantic -Wold-style-cast -Wnon-virtual-dtor
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<CXX_COMPILER_ID:GNU>:-Wno-free-nonheap-object>
    $<$<BOOL:${QUEUECELL_WERROR}>:-Werror>)

# compile_by_folder(TARGET): parsing headers and instantiating templates is most of a small file's
# time, so the files of each folder are compiled as one. Their private names must differ.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${QUEUECELL_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()

add_subdirectory(core)
if(QUEUECELL_ADDIN)
  add_subdirectory(addin)
endif()
if(WIN32)
  add_subdirectory(addin/excel)
endif()
add_subdirectory(tests)
