# shellcheck shell=bash disable=SC2154
step "Format"
install_packages git clang-format shellcheck
git ls-files -z '*.cpp' '*.h' | xargs -0 clang-format --dry-run --Werror
shellcheck -x run .ci/run .ci/steps/*.sh cmake/packages.sh bench/*.sh
