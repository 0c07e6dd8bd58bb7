coverproof_library(frame USES driver)
