#!/usr/bin/env bash
# Installs what is missing, runs the demo, and then all tests: plain, and under the sanitizers.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."

scripts/packages.sh build test
scripts/demo.sh
printf '\nTesting the plain build\n'
make -j "$(nproc)" --keep-going --output-sync test SANITIZE=
printf '\nTesting under AddressSanitizer and UBSan\n'
make -j "$(nproc)" --keep-going --output-sync test SANITIZE=1
