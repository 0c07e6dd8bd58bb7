coverproof_library(base HOT)
