# labelsat_add_map(<target> INPUT <svg> OUTPUTS <file>... [REPORT <file>] [KEEP]
#                  [OPTIONS <option>...] [DEPENDS <file>...] [EXCLUDE_FROM_ALL])
#
# Labels INPUT into each of OUTPUTS as part of the build. INPUT is relative to the current source
# folder; OUTPUTS and REPORT to the current binary folder. KEEP starts from the last build's REPORT.
function(labelsat_add_map target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "KEEP;EXCLUDE_FROM_ALL" "INPUT;REPORT"
    "OUTPUTS;OPTIONS;DEPENDS")
  if(NOT arg_INPUT OR NOT arg_OUTPUTS OR arg_UNPARSED_ARGUMENTS OR (arg_KEEP AND NOT arg_REPORT))
    message(FATAL_ERROR "labelsat_add_map(${target}) takes INPUT and OUTPUTS, and KEEP needs REPORT")
  endif()
  get_filename_component(input "${arg_INPUT}" ABSOLUTE)
  set(arguments "")
  set(files "")
  foreach(name IN LISTS arg_OUTPUTS arg_REPORT)
    get_filename_component(path "${name}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    get_filename_component(folder "${path}" DIRECTORY)
    file(MAKE_DIRECTORY "${folder}")
    list(APPEND files "${path}")
    if(NOT "${name}" STREQUAL "${arg_REPORT}")
      list(APPEND arguments --output "${path}")
    elseif(arg_KEEP)
      list(APPEND arguments --report "${path}" --keep "${path}")
    else()
      list(APPEND arguments --report "${path}")
    endif()
  endforeach()
  add_custom_command(OUTPUT ${files}
    COMMAND labelsat::command "${input}" ${arguments} ${arg_OPTIONS}
    DEPENDS "${input}" labelsat::command ${arg_DEPENDS}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Labelling ${arg_INPUT}" VERBATIM)
  if(arg_EXCLUDE_FROM_ALL)
    add_custom_target(${target} DEPENDS ${files})
  else()
    add_custom_target(${target} ALL DEPENDS ${files})
  endif()
endfunction()
