#!/bin/sh
# Builds the stand-in NVIDIA driver and cuBLAS, which run the kernel source on the CPU:
#   OUT/driver/libcuda.so.1 and OUT/cublas/libcublas.so.12
# Put one folder or both on LD_LIBRARY_PATH. Needs g++ on Linux x86-64.
set -eu
out=${1:?usage: build.sh OUT}
here=$(cd "$(dirname "$0")" && pwd)
kernels=$here/../../../../kernels/src/main/resources/org/dpadmm/kernels/internal

mkdir -p "$out/driver" "$out/cublas"
while read -r file; do cat "$kernels/$file"; done <"$kernels/sources.txt" >"$out/source.inc"
sed -n 's/^KERNEL void \([A-Za-z]*\)(.*/ENTRY(\1)/p' "$out/source.inc" >"$out/entries.inc"

digest=$(cat "$out/source.inc" "$here"/* | sha256sum)
if [ -f "$out/digest" ] && [ "$(cat "$out/digest")" = "$digest" ]; then exit 0; fi

library() { g++ -std=c++17 -O2 -Wall -Werror -ffp-contract=off -fPIC -shared -I"$out" "$@"; }
library -o "$out/driver/libcuda.so.1" -Wl,-soname,libcuda.so.1 -Wl,-Bsymbolic "$here/libcuda.cpp"
library -o "$out/cublas/libcublas.so.12" -Wl,-soname,libcublas.so.12 \
  -Wl,--version-script="$here/libcublas.map" "$here/libcublas.cpp" "$out/driver/libcuda.so.1"
echo "$digest" >"$out/digest"
