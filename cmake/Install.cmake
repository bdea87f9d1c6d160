include(CMakePackageConfigHelpers)

block()
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
  set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Routewright)
  install(TARGETS routewright_core EXPORT RoutewrightTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY core/include/routewright TYPE INCLUDE)
  install(EXPORT RoutewrightTargets NAMESPACE Routewright:: DESTINATION ${config_folder})
  write_basic_package_version_file(RoutewrightConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES cmake/RoutewrightConfig.cmake cmake/LinkedLibraries.cmake
    ${PROJECT_BINARY_DIR}/RoutewrightConfigVersion.cmake DESTINATION ${config_folder}
  )
endblock()

if(ROUTEWRIGHT_PROGRAMS)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
  set(data ${CMAKE_INSTALL_DATADIR})
  install(TARGETS routewright routewright-cli)
  install(DIRECTORY resources/samples DESTINATION ${data}/routewright)
  install(DIRECTORY docs DESTINATION ${data}/routewright/manual)
  install(FILES README.md CHANGELOG.md LICENSE DESTINATION ${data}/routewright/manual)
  install(FILES resources/desktop/routewright.desktop DESTINATION ${data}/applications)
  install(FILES resources/desktop/routewright.xml DESTINATION ${data}/mime/packages)
  install(FILES resources/icons/routewright.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
  install(FILES resources/desktop/routewright.1 resources/desktop/routewright-cli.1
    DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
  )
endif()
