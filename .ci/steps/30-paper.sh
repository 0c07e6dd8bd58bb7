# shellcheck shell=bash disable=SC2154  # .ci/run sets $scratch.

step "The report on the paper is current"
install_packages python3
build/coverproof report --claims reports/paper/claims.json --output "$scratch/paper" | grep -E "expected|error"
/usr/bin/python3 tests/reports/paper_is_fresh.py reports/paper "$scratch/paper"
