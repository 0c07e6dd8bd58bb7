coverproof_library(sweep USES base json search spread)
