coverproof_library(gates USES outcomes markup)
