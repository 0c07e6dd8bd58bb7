coverproof_library(bounded USES proof replay)
