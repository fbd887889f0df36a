if(NOT (QUEUECELL_TESTS OR QUEUECELL_BENCHMARKS OR QUEUECELL_FUZZER))
  return()
endif()
if(WIN32)
  add_subdirectory(windows)
  return()
endif()
find_package(Boost REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

# Tests see the core's own headers, and link its objects.
add_library(test_support STATIC support/calls.cpp support/exhaustive.cpp)
target_include_directories(test_support PUBLIC . "${PROJECT_SOURCE_DIR}/core/src")
target_link_libraries(test_support PUBLIC queuecell_core Boost::headers)
add_library(dense_oracles STATIC support/dense.cpp)
target_include_directories(dense_oracles PUBLIC .)
target_link_libraries(dense_oracles PRIVATE Boost::headers Eigen3::Eigen)

if(QUEUECELL_TESTS)
  find_package(doctest REQUIRED)
  add_library(test_main OBJECT support/main.cpp)
  target_link_libraries(test_main PUBLIC doctest::doctest)
  # `robustness_tests` are small enough to build under each sanitizer.
  foreach(suite core robustness)
    file(GLOB sources CONFIGURE_DEPENDS ${suite}/*.cpp)
    add_executable(${suite}_tests ${sources})
    target_link_libraries(${suite}_tests PRIVATE test_main test_support)
  endforeach()
  target_link_libraries(core_tests PRIVATE dense_oracles)
  # Its real test builds it against the installed library; this gives the linter its flags.
  add_executable(abi_client EXCLUDE_FROM_ALL abi/client.c)
  target_link_libraries(abi_client PRIVATE queuecell m)
  # Unoptimised, the tests build in a third of the time, and the core does their work.
  target_compile_options(core_tests PRIVATE -O0)
  if(QUEUECELL_UNITY)
    target_precompile_headers(core_tests PRIVATE support/checks.hpp <functional> <map> <span>)
  endif()
  set_source_files_properties(core/steady_accuracy.cpp PROPERTIES COMPILE_OPTIONS -O1
                              SKIP_PRECOMPILE_HEADERS ON)
  # Boost 1.74's Multiprecision uses std::unary_function, which libc++ hides.
  set_source_files_properties(core/steady_accuracy.cpp PROPERTIES COMPILE_DEFINITIONS
                              _LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION)
endif()

if(QUEUECELL_BENCHMARKS)
  find_package(benchmark REQUIRED)
  add_executable(benchmarks bench/benchmarks.cpp bench/counting_simulation.cpp)
  target_link_libraries(benchmarks PRIVATE test_support dense_oracles benchmark::benchmark)
  add_executable(cover_benchmarks bench/cover_benchmarks.cpp)
  target_link_libraries(cover_benchmarks PRIVATE test_support)
endif()

if(QUEUECELL_FUZZER)
  add_executable(fuzz_reader fuzz/reader.cpp)
  target_link_libraries(fuzz_reader PRIVATE test_support)
  target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
endif()
