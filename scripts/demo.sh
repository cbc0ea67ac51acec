#!/usr/bin/env bash
# Installs what is missing, builds pgsyn, and compares the two designs of the first example.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."

scripts/packages.sh build
scripts/packages.sh pictures || echo "Without Graphviz, the report has no flowsheet" >&2
echo "Building pgsyn"
make -j "$(nproc)" SANITIZE=
printf '\n$ build/pgsyn compare data/separation/heckl-1.xml --report build/demo.html\n\n'
build/pgsyn compare data/separation/heckl-1.xml --report build/demo.html
printf '\nOpen build/demo.html in a browser to see both designs.\n'
