# shellcheck shell=bash disable=SC2154
install_packages clang clang-tidy

# A folder that is compiled as one unit hides a missing include.
step "Each file compiles alone"
cmake -S . -B "$scratch/alone" -DCMAKE_CXX_COMPILER=clang++ -DCOVERPROOF_UNITY=OFF -DCOVERPROOF_WERROR=ON \
  -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >/dev/null
python3 .ci/compile_alone.py "$scratch/alone/compile_commands.json"

# Templates that are never used are not parsed, which saves a fifth of the time.
step "clang-tidy"
cmake -S . -B "$scratch/tidy" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >/dev/null
cp .clang-tidy "$scratch"
run-clang-tidy -quiet -p "$scratch/tidy" -j "$(nproc)" -extra-arg=-fdelayed-template-parsing >"$scratch/tidy.log" 2>&1 || {
  grep -A 3 -E 'error|warning:' "$scratch/tidy.log"
  exit 1
}
mkdir -p "$scratch/include/coverproof"
cp verifier/app/api/coverproof.h "$scratch/include/coverproof"
clang-tidy --quiet tests/fuzz/parser_fuzzer.cpp docs/example/example.cpp -- -std=c++20 -I. -isystem "$scratch/include" 2>/dev/null
