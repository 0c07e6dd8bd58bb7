coverproof_library(outcomes USES any_model runs smt json)
