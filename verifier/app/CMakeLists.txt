# The application may call any library of the layers below it, so a new one needs no edit here.
get_property(lower_libraries GLOBAL PROPERTY coverproof_libraries)
coverproof_add_folders()
target_link_libraries(coverproof_driver PUBLIC ${lower_libraries})
