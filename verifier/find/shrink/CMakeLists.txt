coverproof_library(shrink HOT USES base certificate_check)
