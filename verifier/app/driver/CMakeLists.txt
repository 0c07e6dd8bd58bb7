coverproof_library(driver USES induction bounded adversary play search jobs library EXTERNAL ${MD_LIBRARY})
target_include_directories(coverproof_driver SYSTEM PRIVATE ${MD_INCLUDE_DIR})
