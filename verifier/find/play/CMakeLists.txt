coverproof_library(play HOT USES results certificate)
