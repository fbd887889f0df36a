include(office.cmake)
if(NOT office_found)
  message(STATUS "No LibreOffice SDK: building the library without the extension")
  return()
endif()

if(CMAKE_HOST_WIN32)
  set(loader_path PATH)
elseif(CMAKE_HOST_APPLE)
  set(loader_path DYLD_LIBRARY_PATH)
else()
  set(loader_path LD_LIBRARY_PATH)
endif()
set(types "${CMAKE_CURRENT_BINARY_DIR}/queuecell.rdb")
set(idl "${PROJECT_SOURCE_DIR}/idl/queuecell.idl")
add_custom_command(
  OUTPUT "${types}"
  COMMAND "${CMAKE_COMMAND}" -E env --modify "${loader_path}=path_list_prepend:${office_libraries}"
          "${UNOIDL_WRITE}" ${office_registries} "${idl}" "${types}"
  DEPENDS "${idl}" VERBATIM)

# A target of its own, so that a sanitizer's build can compile what LibreOffice could not load.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp shared/*.cpp)
add_library(addin_objects OBJECT ${sources})
target_include_directories(addin_objects PRIVATE src . "${PROJECT_SOURCE_DIR}/core/include")
target_include_directories(addin_objects SYSTEM PRIVATE "${UNO_INCLUDE}")
target_compile_options(addin_objects PRIVATE ${queuecell_warnings})
compile_by_folder(addin_objects)

add_library(queuecell_addin MODULE $<TARGET_OBJECTS:addin_objects> $<TARGET_OBJECTS:queuecell_core>)
find_package(Threads REQUIRED)
target_link_libraries(queuecell_addin PRIVATE Threads::Threads)
set_target_properties(queuecell_addin PROPERTIES SKIP_BUILD_RPATH ON
                      LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# Components load into Calc's global symbol scope, so all but the entry point is hidden.
set(hide_the_rest "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
                  LINKER:--gc-sections)
if(WIN32)
  target_compile_definitions(addin_objects PRIVATE WNT)
  target_include_directories(addin_objects BEFORE PRIVATE windows)
  target_link_options(queuecell_addin PRIVATE ${hide_the_rest})
  foreach(library sal3 cppu3)
    set(names "${CMAKE_CURRENT_SOURCE_DIR}/windows/${library}.def")
    set(imports "${CMAKE_CURRENT_BINARY_DIR}/lib${library}.a")
    add_custom_command(
      OUTPUT "${imports}"
      COMMAND "${CMAKE_DLLTOOL}" --input-def "${names}" --output-lib "${imports}"
      DEPENDS "${names}" VERBATIM)
    target_sources(queuecell_addin PRIVATE "${imports}")
    target_link_libraries(queuecell_addin PRIVATE "${imports}")
  endforeach()
elseif(APPLE)
  target_compile_definitions(addin_objects PRIVATE MACOSX UNX)
  # UNO's libraries are loaded already, from a path that only the running program knows.
  target_link_options(queuecell_addin PRIVATE LINKER:-exported_symbol,_component_getFactory
                      LINKER:-undefined,dynamic_lookup LINKER:-dead_strip)
else()
  target_compile_definitions(addin_objects PRIVATE LINUX UNX)
  # By their full names, since not every SDK has the links that -l looks for.
  target_link_libraries(queuecell_addin PRIVATE "${office_libraries}/libuno_cppu.so.3"
                        "${office_libraries}/libuno_sal.so.3")
  # The user's C++ runtime may be older than ours. libgcc stays shared: LibreOffice needs it anyway,
  # and the static one needs a newer glibc.
  target_link_options(queuecell_addin PRIVATE ${hide_the_rest} -static-libstdc++ LINKER:-z,defs)
endif()

file(GLOB_RECURSE contents CONFIGURE_DEPENDS package/*)
file(GLOB workbooks CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/sample-sheets/*.ods")
add_custom_command(
  OUTPUT "${PROJECT_BINARY_DIR}/queuecell.oxt"
  COMMAND "${CMAKE_COMMAND}" "-Dpackage=${CMAKE_CURRENT_BINARY_DIR}/package"
          "-Dplatforms=${office_platform}" "-Dlibraries=$<TARGET_FILE:queuecell_addin>"
          "-Dfiles=${types}" "-Dversion=${PROJECT_VERSION}"
          "-Doutput=${PROJECT_BINARY_DIR}/queuecell.oxt" -P "${CMAKE_CURRENT_SOURCE_DIR}/pack.cmake"
  DEPENDS queuecell_addin "${types}" pack.cmake ${contents} ${workbooks} VERBATIM)
add_custom_target(extension ALL DEPENDS "${PROJECT_BINARY_DIR}/queuecell.oxt")
