coverproof_library(certificate HOT USES base EXTERNAL nlohmann_json::nlohmann_json)
