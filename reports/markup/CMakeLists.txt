coverproof_library(markup USES base)
