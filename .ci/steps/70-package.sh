# shellcheck shell=bash disable=SC2154
step "The package, and the example built against it"
install_packages dpkg-dev file
cpack --config build/CPackConfig.cmake -B "$scratch/package" >/dev/null
dpkg-deb --field "$scratch"/package/*.deb Depends | grep libz3
dpkg-deb --extract "$scratch"/package/*.deb "$scratch/root"
cmake -S docs/example -B "$scratch/example" -DCMAKE_PREFIX_PATH="$scratch/root/usr" >/dev/null
cmake --build "$scratch/example" >/dev/null
(cd "$scratch" && example/example && root/usr/bin/coverproof verify eleven_sixths forty_three | tail -n 1)
