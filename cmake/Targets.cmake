# One target a folder. Sources are found by pattern, so a new file needs no edit here.

add_custom_target(layers COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_LIST_DIR}/CheckLayers.cmake)

function(coverproof_warn target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                           -Wno-missing-field-initializers)
  # GCC 12 gives these two for correct uses of std::string and std::function.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
  if(COVERPROOF_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

function(coverproof_configure target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  coverproof_warn(${target})
  add_dependencies(${target} layers)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${COVERPROOF_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# coverproof_library(NAME [HOT] [USES our libraries] [EXTERNAL other libraries]): the .cpp files of this folder.
# Only HOT code is optimised fully. The rest waits for a solver or prints, and builds in half the time without.
function(coverproof_library name)
  cmake_parse_arguments(ARG "HOT" "" "USES;EXTERNAL" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(coverproof_${name} STATIC ${sources})
  coverproof_configure(coverproof_${name})
  list(TRANSFORM ARG_USES PREPEND coverproof_)
  target_link_libraries(coverproof_${name} PUBLIC ${ARG_USES} PRIVATE fmt::fmt ${ARG_EXTERNAL})
  if(NOT ARG_HOT)
    target_compile_options(coverproof_${name} PRIVATE $<$<CONFIG:Release>:${COVERPROOF_COLD_LEVEL}>)
  endif()
  set_property(GLOBAL APPEND PROPERTY coverproof_libraries coverproof_${name})
endfunction()

# coverproof_tests(NAME): one Catch2 program from the .cpp files of the folder NAME below this one.
function(coverproof_tests folder)
  string(REGEX REPLACE "^verifier/" "" name ${folder})
  string(REPLACE "/" "_" name ${name})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${name} ${sources})
  coverproof_configure(test_${name})
  get_property(libraries GLOBAL PROPERTY coverproof_libraries)
  target_link_libraries(test_${name} PRIVATE test_support ${libraries} coverproof fmt::fmt nlohmann_json::nlohmann_json)
  add_dependencies(test_${name} coverproof_program)
  # Optimising Catch2's macros costs far more build time than it saves in the run.
  target_compile_options(test_${name} PRIVATE -O0)
  catch_discover_tests(test_${name} TEST_PREFIX "${name}: ")
endfunction()

# Adds each folder below this one that has a CMakeLists.txt.
function(coverproof_add_folders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# Makes the text of each file available to the target as `#include "NAME.inc"`, a string literal.
function(coverproof_embed target)
  foreach(path IN LISTS ARGN)
    get_filename_component(name ${path} NAME)
    file(READ ${path} text)
    file(CONFIGURE OUTPUT ${name}.inc CONTENT "R\"embedded(@text@)embedded\"" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
