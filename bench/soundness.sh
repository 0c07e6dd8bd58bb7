#!/usr/bin/env bash
# The soundness campaign, as a Markdown table. It fails if any two parts of the product disagree.
# Usage: bench/soundness.sh [PROGRAM [TIMES [SEED]]]. TIMES multiplies the number of models in each row.
# `./run test` builds the program that it needs.
set -euo pipefail
program=${1:-$(dirname "$0")/../build/soundness_campaign}
times=${2:-1}
seed=${3:-1}
rows=(rich:160 bare:30 plain:20
  fill_bounded:20 list_two:20 list_three:12 lpt_two:25 own_ending:15 two_weights:25
  eleven_sixths:12 fill:12 three_trays:8
  forty_three:8 seven_fourths:20 five_thirds:40 three_halves:40 no_promise:30)
echo "| Models | Tried | Proved | Refuted | Unproved | Not a model | Runs | Contradictions |"
echo "|---|---|---|---|---|---|---|---|"
for row in "${rows[@]}"; do
  echo "${row%:*} $((${row#*:} * times)) $seed"
done | xargs -P "$(nproc)" -L 1 "$program"
