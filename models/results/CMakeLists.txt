coverproof_library(results USES algorithm adversary_model schedule)
