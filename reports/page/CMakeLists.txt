coverproof_library(page USES telling)
coverproof_embed(coverproof_page ../assets/page.css ../assets/page.js)
