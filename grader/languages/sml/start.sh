#!/bin/sh
# Runs the words before `--`. The compiler would take a program's arguments for its own, so they go
# in a file, and it would print on stdout, so that waits as descriptor 3 until the program starts.
compiler=
while [ "$1" != -- ]; do
    compiler="$compiler $1"
    shift
done
shift
for argument do printf '%s\0' "$argument"; done > .arguments
# shellcheck disable=SC2086 # The profile's words have no spaces.
exec $compiler 3>&1 1>&2
