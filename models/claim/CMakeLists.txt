coverproof_library(claim USES algorithm adversary_model certificate grid)
