coverproof_tests(smt)
