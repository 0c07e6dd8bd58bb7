coverproof_library(reach USES algorithm polyhedra smt)
