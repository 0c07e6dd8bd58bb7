coverproof_library(polyhedra HOT USES syntax)
