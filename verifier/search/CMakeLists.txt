coverproof_library(search USES base certificate EXTERNAL Threads::Threads nlohmann_json::nlohmann_json)
