coverproof_library(any_model USES claim runs)
