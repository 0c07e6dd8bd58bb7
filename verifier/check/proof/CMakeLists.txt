coverproof_library(proof USES claim smt)
