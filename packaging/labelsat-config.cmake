include("${CMAKE_CURRENT_LIST_DIR}/labelsat-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/LabelsatAddMap.cmake")
