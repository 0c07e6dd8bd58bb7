coverproof_library(options USES base EXTERNAL CLI11::CLI11)
