coverproof_library(driver EXTERNAL ${MD_LIBRARY})
target_include_directories(coverproof_driver SYSTEM PRIVATE ${MD_INCLUDE_DIR})
