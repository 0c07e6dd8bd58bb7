coverproof_library(telling USES figures outcomes strategy_reports)
