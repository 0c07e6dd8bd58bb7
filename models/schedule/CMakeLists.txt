coverproof_library(schedule USES numbers)
