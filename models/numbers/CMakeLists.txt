coverproof_library(numbers USES base EXTERNAL Boost::headers)
