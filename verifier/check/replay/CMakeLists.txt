coverproof_library(replay USES runs)
