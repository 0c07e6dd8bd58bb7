coverproof_library(grid_induction HOT USES base EXTERNAL Threads::Threads)
