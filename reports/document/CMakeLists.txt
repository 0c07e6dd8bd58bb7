coverproof_library(document USES markup claim)
coverproof_embed(coverproof_document ../assets/figure.css)
