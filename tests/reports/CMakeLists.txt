coverproof_tests(reports USES reports EXTERNAL nlohmann_json::nlohmann_json)
