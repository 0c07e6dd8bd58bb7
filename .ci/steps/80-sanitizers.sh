# shellcheck shell=bash disable=SC2154
step "Tests under the address and undefined-behaviour sanitizers"
await build_with_sanitizers
ctest --test-dir build-sanitized --parallel "$(nproc)" --output-on-failure --exclude-regex '\(slow\)' | grep -vE 'Start +[0-9]| Passed '
