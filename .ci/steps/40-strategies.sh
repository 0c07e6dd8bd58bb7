# shellcheck shell=bash disable=SC2154  # .ci/run sets $scratch.

step "Strategies: the exported model, the picture, and playing in Chromium and Firefox"
install_packages chromium firefox-esr graphviz python3
build/coverproof export m12_20_11 --cover "$scratch/twenty.cover"
build/coverproof verify "$scratch/twenty.cover" --strict | tail -n 1
build/coverproof check m09_92_51 --dot "$scratch/strategy.dot" >/dev/null
# Left at its own size, the picture may be a little larger than a page, but no more.
grep -v '^  size=' "$scratch/strategy.dot" | dot -Tplain | awk 'NR == 1 { fits = $3 < 10 && $4 < 13 } END { exit !fits }'
/usr/bin/python3 tests/reports/strategy/play_in_browser_test.py build/coverproof
