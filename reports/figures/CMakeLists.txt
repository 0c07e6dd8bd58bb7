coverproof_library(figures USES document runs grid)
