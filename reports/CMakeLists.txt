coverproof_library(reports USES results EXTERNAL nlohmann_json::nlohmann_json)
coverproof_embed(coverproof_reports assets/page.css assets/figure.css assets/page.js)
