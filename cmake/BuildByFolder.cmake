# build_by_folder(TARGET): compiles each folder's sources as one unit. Most of a small file's time goes to the standard
# library's templates, which a unit then instantiates once. So two files of a folder must not give one name to two
# things, even in unnamed namespaces. A source with compile options of its own stays apart.
function(build_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "^[^/].*\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    # The folders within these are too small to be worth a unit each.
    string(REGEX REPLACE "^(dispatch|exact|lp|papers|rules|search|solver/week)/.*" "\\1" folder "${folder}")
    string(MAKE_C_IDENTIFIER "_${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
