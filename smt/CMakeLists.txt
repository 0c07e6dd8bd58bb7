coverproof_library(smt USES numbers EXTERNAL z3::z3 Threads::Threads)
