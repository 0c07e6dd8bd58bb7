# shellcheck shell=bash disable=SC2154
step "Build with warnings as errors, and test"
install_packages "${build_packages[@]}" "${test_packages[@]}"
cmake -S . -B build -DCOVERPROOF_TESTS=ON -DCOVERPROOF_WERROR=ON >/dev/null
./run test
