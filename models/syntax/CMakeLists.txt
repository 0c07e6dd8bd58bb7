coverproof_library(syntax USES numbers)
