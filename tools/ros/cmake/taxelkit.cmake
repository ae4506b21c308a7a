# The whole build of a taxelkit ROS package. What it does follows from the files beside its package.xml:
#   msg/, srv/, action/            go through rosidl, with the <depend> entries of package.xml as dependencies
#   package.json                   each "bin" becomes an executable in lib/<package>
#   launch/, config/, resource/    are installed to share/<package>
# A package without a package.json may set TAXELKIT_EXECUTABLES_FROM to the folder in packages/ whose "bin" it offers.
get_filename_component(TAXELKIT_ROOT "${CMAKE_CURRENT_LIST_DIR}/../../.." REALPATH)

macro(_taxelkit_interfaces)
  file(GLOB _interfaces CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" msg/*.msg srv/*.srv action/*.action)
  if(_interfaces)
    find_package(rosidl_default_generators REQUIRED)
    ament_package_xml()
    foreach(_dependency ${${PROJECT_NAME}_BUILD_DEPENDS})
      find_package(${_dependency} REQUIRED)
    endforeach()
    rosidl_generate_interfaces(${PROJECT_NAME} ${_interfaces} DEPENDENCIES ${${PROJECT_NAME}_BUILD_DEPENDS})
    ament_export_dependencies(rosidl_default_runtime)
  endif()
endmacro()

function(_taxelkit_executables npm_folder)
  execute_process(COMMAND node --version OUTPUT_VARIABLE version OUTPUT_STRIP_TRAILING_WHITESPACE)
  string(REPLACE "v" "" version "${version}")
  if("${version}" VERSION_LESS 20.20.2)
    message(FATAL_ERROR "taxelkit needs Node.js 20.20.2 or later on PATH; found '${version}'. See https://nodejs.org")
  endif()
  set(mode copy)
  if(AMENT_CMAKE_SYMLINK_INSTALL)
    set(mode symlink)
  endif()
  # colcon installs packages side by side, and each may find that the shared checkout needs building.
  install(CODE "
    file(LOCK [[${TAXELKIT_ROOT}/.nx/colcon.lock]])
    execute_process(
      COMMAND node [[${TAXELKIT_ROOT}/tools/workspace/src/run-built.js]] tools/ros/dist/install-command.js
        [[${npm_folder}]] ${PROJECT_NAME} \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}\" ${mode} [[${CMAKE_BINARY_DIR}]]
      RESULT_VARIABLE result)
    file(LOCK [[${TAXELKIT_ROOT}/.nx/colcon.lock]] RELEASE)
    if(NOT result EQUAL 0)
      message(FATAL_ERROR \"Could not install the executables of ${PROJECT_NAME}\")
    endif()")
endfunction()

macro(taxelkit_package)
  find_package(ament_cmake REQUIRED)
  _taxelkit_interfaces()
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/package.json")
    _taxelkit_executables("${CMAKE_CURRENT_SOURCE_DIR}")
  elseif(DEFINED TAXELKIT_EXECUTABLES_FROM)
    _taxelkit_executables("${TAXELKIT_ROOT}/packages/${TAXELKIT_EXECUTABLES_FROM}")
  endif()
  foreach(_folder launch config resource)
    if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${_folder}")
      install(DIRECTORY ${_folder} DESTINATION share/${PROJECT_NAME} PATTERN __pycache__ EXCLUDE)
    endif()
  endforeach()
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/launch")
    # This puts the folder on PYTHONPATH. ament allows it once for each folder, so the other helpers are plain files.
    ament_python_install_module("${TAXELKIT_ROOT}/tools/ros/python/taxelkit_launch.py" SKIP_COMPILE)
    file(GLOB _launch_helpers CONFIGURE_DEPENDS "${TAXELKIT_ROOT}/tools/ros/python/taxelkit_launch_*.py")
    install(FILES ${_launch_helpers} DESTINATION "${PYTHON_INSTALL_DIR}")
  endif()
  # Tells our build of an interface package from someone else's of the same name.
  ament_index_register_resource(taxelkit_packages)
  ament_package()
endmacro()
