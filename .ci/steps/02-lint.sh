# shellcheck shell=bash disable=SC2154
step "Start the static checks"
# Unlike Debian's default version, clang-tidy 22 skips the system's headers, and takes a fraction of the time.
install_packages "${build_packages[@]}" "${test_packages[@]}" clang clang-22 clang-tidy-22 python3

# A folder that is compiled as one unit hides a missing include.
each_file_compiles_alone() {
  cmake -S . -B "$scratch/alone" -DCMAKE_CXX_COMPILER=clang++ -DCOVERPROOF_UNITY=OFF -DCOVERPROOF_WERROR=ON \
    -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >/dev/null
  python3 .ci/compile_alone.py "$scratch/alone/compile_commands.json"
}

clang_tidy_finds_nothing() {
  cmake -S . -B "$scratch/tidy" -DCMAKE_CXX_COMPILER=clang++-22 -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >/dev/null
  cmake --build "$scratch/tidy" --target headers_cold headers_test >/dev/null
  cp .clang-tidy "$scratch"
  run-clang-tidy-22 -quiet -p "$scratch/tidy" -j "$(nproc)" >"$scratch/tidy.log" 2>&1 || {
    grep -A 3 -E 'error|warning:' "$scratch/tidy.log"
    return 1
  }
  mkdir -p "$scratch/include/coverproof"
  cp verifier/app/api/coverproof.h "$scratch/include/coverproof"
  clang-tidy-22 --quiet tests/fuzz/parser_fuzzer.cpp docs/example/example.cpp bench/*.cpp -- -std=c++20 -I. -isystem "$scratch/include"
}

in_background each_file_compiles_alone
in_background clang_tidy_finds_nothing
