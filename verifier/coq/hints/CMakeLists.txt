coverproof_library(coq_hints HOT USES coq_language)
