coverproof_library(cli USES commands options)
target_compile_definitions(coverproof_cli PRIVATE COVERPROOF_VERSION="${PROJECT_VERSION}")

add_executable(coverproof_program program/main.cpp)
coverproof_configure(coverproof_program)
target_link_libraries(coverproof_program PRIVATE coverproof_cli)
set_target_properties(coverproof_program PROPERTIES OUTPUT_NAME coverproof RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
