coverproof_library(base)
