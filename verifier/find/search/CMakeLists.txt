coverproof_library(search HOT USES base certificate_check EXTERNAL Threads::Threads nlohmann_json::nlohmann_json)
