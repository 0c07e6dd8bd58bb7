# shellcheck shell=bash disable=SC2154
step "Gate: every bundled model, confirmed by a second solver"
install_packages cvc5 z3
build/coverproof verify --strict --cross-check cvc5 | grep -v '^  ok '

step "The z3 program answers each exported obligation of the paper"
for model in eleven_sixths fill forty_three; do build/coverproof export "$model" --smtlib "$scratch/smtlib" | tail -n 1; done
for file in "$scratch"/smtlib/*; do
  [[ $(z3 -T:60 "$file") == unsat ]] || { echo "No answer unsat for $file" >&2; exit 1; }
done
