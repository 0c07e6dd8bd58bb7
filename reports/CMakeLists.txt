coverproof_add_folders()
coverproof_library(reports USES gates)
coverproof_embed(coverproof_reports assets/page.css assets/figure.css assets/page.js)
