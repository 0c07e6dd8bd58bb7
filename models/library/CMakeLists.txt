# The bundled models are compiled into the program, so that it finds them from any directory.

file(GLOB_RECURSE models CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cover *.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${models})
set(entries "")
foreach(model IN LISTS models)
  file(READ ${model} text)
  string(APPEND entries "{\"${model}\", R\"bundled(${text})bundled\"sv},\n")
endforeach()
file(CONFIGURE OUTPUT bundled_files.inc CONTENT "@entries@" @ONLY)

coverproof_library(library)
target_include_directories(coverproof_library PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(coverproof_library PRIVATE -Wno-overlength-strings)
