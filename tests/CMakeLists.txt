include(Catch)
coverproof_add_folders()
