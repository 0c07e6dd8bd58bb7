coverproof_library(search_engine HOT USES base EXTERNAL Threads::Threads)
