coverproof_library(json HOT USES base EXTERNAL nlohmann_json::nlohmann_json)
