coverproof_library(commands USES frame)
coverproof_embed(coverproof_commands templates/algorithm.cover.in templates/adversary.cover.in)
