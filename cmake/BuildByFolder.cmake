# build_by_folder(TARGET [REGEX...]): compiles each folder's sources as one unit, and the folders that match one REGEX
# together. Most of a small file's time goes to the libraries' templates, which a unit then instantiates once. So two
# files of a unit must not give one name to two things, even in unnamed namespaces. A source with compile options of
# its own stays apart.
function(build_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "^[^/].*\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH unit)
    foreach(folders IN LISTS ARGN)
      if(unit MATCHES "^(${folders})$")
        string(REGEX MATCH "^[a-z/]+" unit "${folders}")
        break()
      endif()
    endforeach()
    string(MAKE_C_IDENTIFIER "_${unit}" unit)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()
