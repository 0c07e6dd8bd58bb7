coverproof_library(adversary USES proof)
