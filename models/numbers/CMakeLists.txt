coverproof_library(numbers HOT USES base EXTERNAL Boost::headers)
