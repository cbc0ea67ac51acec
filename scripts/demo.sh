#!/usr/bin/env bash
# Installs what is missing, builds pgsyn, and compares the two designs of the first example.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."

scripts/packages.sh build
echo "Building pgsyn"
make -j "$(nproc)" SANITIZE=
printf '\n$ build/pgsyn compare data/separation/heckl-1.xml\n\n'
build/pgsyn compare data/separation/heckl-1.xml
