coverproof_library(proof USES results smt)
