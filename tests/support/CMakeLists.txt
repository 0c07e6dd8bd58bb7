add_library(test_support STATIC main.cpp)
coverproof_configure(test_support)
target_compile_options(test_support PRIVATE -O0)
target_link_libraries(test_support PUBLIC Catch2::Catch2)
