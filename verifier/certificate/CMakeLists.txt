coverproof_library(certificate USES base EXTERNAL nlohmann_json::nlohmann_json)
