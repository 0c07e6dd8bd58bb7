add_subdirectory(engine)
coverproof_library(search USES base certificate search_engine)
