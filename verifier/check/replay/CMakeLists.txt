coverproof_library(replay USES results)
