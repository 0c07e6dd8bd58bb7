coverproof_library(play USES results certificate)
