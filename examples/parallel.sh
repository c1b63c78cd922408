#!/usr/bin/env bash
# Runs the filter over a large file with GNU parallel: parallel.sh FILE [FLAG]...
# Each job reads one part of the file, cut at a line end; --keep-order joins the rows in order.
set -euo pipefail

file=$1
shift
parallel --pipepart --arg-file "$file" --block -4 --keep-order --halt soon,fail=1 --quote \
  scover-filter --threads 1 "$@"
