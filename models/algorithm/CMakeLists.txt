coverproof_library(algorithm USES syntax)
