# shellcheck shell=bash disable=SC2154
step "Tests under the address and undefined-behaviour sanitizers"
install_packages clang libclang-rt-14-dev
cmake -S . -B build-sanitized -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Sanitized -DCOVERPROOF_WERROR=ON \
  -DCMAKE_CXX_FLAGS="-O0 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS" >/dev/null
cmake --build build-sanitized --parallel "$(nproc)" >/dev/null
ctest --test-dir build-sanitized --parallel "$(nproc)" --output-on-failure --exclude-regex '\(slow\)' | grep -vE 'Start +[0-9]| Passed '
