add_library(test_support STATIC main.cpp support.cpp)
coverproof_configure(test_support)
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_compile_options(test_support PRIVATE -O0)
target_compile_definitions(test_support PUBLIC COVERPROOF_PROGRAM="$<TARGET_FILE:coverproof_program>"
                                               COVERPROOF_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC Catch2::Catch2 coverproof_driver)
