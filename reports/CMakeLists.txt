coverproof_add_folders()
coverproof_library(reports USES gates page)
