coverproof_library(grid HOT USES base numbers json)
