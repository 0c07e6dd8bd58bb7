coverproof_library(jobs HOT USES numbers)
