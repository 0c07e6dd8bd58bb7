#!/usr/bin/env bash
# The whole soundness campaign, as a Markdown table. It fails if any two parts of the product disagree.
# `./run test` builds the program that it needs.
set -euo pipefail
program=${1:-$(dirname "$0")/../build/soundness_campaign}
echo "| Models | Tried | Proved | Refuted | Unproved | Not a model | Contradictions |"
echo "|---|---|---|---|---|---|---|"
printf '%s\n' forty_three eleven_sixths three_trays fill random seven_fourths five_thirds three_halves no_promise |
  xargs -P "$(nproc)" -n 1 "$program"
