# shellcheck shell=bash disable=SC2154
step "Every command follows the JSON schema"
install_packages python3 python3-jsonschema
/usr/bin/python3 tests/reports/gates/schema_test.py build/coverproof
