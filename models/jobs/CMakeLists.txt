coverproof_library(jobs USES numbers)
