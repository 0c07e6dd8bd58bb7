# shellcheck shell=bash disable=SC2154
step "Start the build with sanitizers"
install_packages "${build_packages[@]}" "${test_packages[@]}" clang libclang-rt-14-dev lld

build_with_sanitizers() {
  cmake -S . -B build-sanitized -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Sanitized -DCOVERPROOF_WERROR=ON \
    -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld -DCMAKE_SHARED_LINKER_FLAGS=-fuse-ld=lld \
    -DCMAKE_CXX_FLAGS="-O0 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS" >/dev/null
  cmake --build build-sanitized --parallel "$(nproc)" >/dev/null
}

in_background build_with_sanitizers
