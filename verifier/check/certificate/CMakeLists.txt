coverproof_library(certificate_check HOT USES claim)
