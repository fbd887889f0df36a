include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

find_package(Boost 1.74 REQUIRED)
# Asking for a version would reject every later major one.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed; found ${Eigen3_VERSION}")
endif()
find_package(Threads REQUIRED)

# The library, the add-in and the tests all link these objects.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(queuecell_core OBJECT ${sources})
target_include_directories(queuecell_core PUBLIC include PRIVATE src)
target_link_libraries(queuecell_core PRIVATE Boost::headers Eigen3::Eigen PUBLIC Threads::Threads)
target_compile_definitions(queuecell_core PRIVATE QUEUECELL_VERSION="${PROJECT_VERSION}")
# Without fused multiply-adds, every instruction set gives the same bits. Never add -ffast-math:
# in a shared library it changes the floating-point mode of all Calc, whose errors are NaNs.
target_compile_options(queuecell_core PRIVATE ${queuecell_warnings} -ffp-contract=off
                       -fno-math-errno -fno-semantic-interposition)
compile_by_folder(queuecell_core)

add_library(queuecell SHARED $<TARGET_OBJECTS:queuecell_core>)
target_include_directories(queuecell INTERFACE
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                           "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(queuecell PRIVATE Threads::Threads)
if(APPLE)
  target_link_options(queuecell PRIVATE "LINKER:-exported_symbol,_qc_*")
else()
  target_link_options(queuecell PRIVATE
                      "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endif()
set_target_properties(queuecell PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/queuecell")
install(TARGETS queuecell EXPORT queuecell)
install(FILES include/queuecell.h TYPE INCLUDE)
install(EXPORT queuecell NAMESPACE queuecell:: FILE queuecell-config.cmake
        DESTINATION "${package_folder}")
write_basic_package_version_file(queuecell-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/queuecell-config-version.cmake"
        DESTINATION "${package_folder}")

# Relative to the file itself, so that `cmake --install --prefix` works.
file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(queuecell.pc.in queuecell.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/queuecell.pc"
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
