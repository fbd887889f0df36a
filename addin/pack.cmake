# Assembles the extension in `package`, and zips it to `output`.

function(zip folder archive)
  file(GLOB entries RELATIVE "${folder}" "${folder}/*")
  if(EXISTS "${folder}/mimetype")  # OpenDocument wants it first.
    list(REMOVE_ITEM entries mimetype)
    list(PREPEND entries mimetype)
  endif()
  execute_process(COMMAND "${CMAKE_COMMAND}" -E tar cf "${archive}" --format=zip ${entries}
                  WORKING_DIRECTORY "${folder}" COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# A template is a workbook with another media type.
function(write_template workbook template)
  set(unpacked "${package}-workbook")
  file(REMOVE_RECURSE "${unpacked}")
  file(ARCHIVE_EXTRACT INPUT "${workbook}" DESTINATION "${unpacked}")
  foreach(part mimetype META-INF/manifest.xml)
    file(READ "${unpacked}/${part}" text)
    string(REPLACE "opendocument.spreadsheet" "opendocument.spreadsheet-template" text "${text}")
    file(WRITE "${unpacked}/${part}" "${text}")
  endforeach()
  zip("${unpacked}" "${template}")
endfunction()

file(REMOVE_RECURSE "${package}")
file(COPY "${source}/addin/package/" "${component}" "${types}" DESTINATION "${package}")
foreach(part description.xml META-INF/manifest.xml)
  configure_file("${source}/addin/package/${part}" "${package}/${part}" @ONLY)
endforeach()

file(MAKE_DIRECTORY "${package}/templates/Queuecell")
file(GLOB workbooks "${source}/sample-sheets/*.ods")
foreach(workbook IN LISTS workbooks)
  cmake_path(GET workbook STEM name)
  write_template("${workbook}" "${package}/templates/Queuecell/${name}.ots")
endforeach()
zip("${package}" "${output}")
