coverproof_tests(models)
