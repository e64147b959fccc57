#!/bin/sh
# Builds the driver's common part.
set -e
sources="grader__.ml grader_tables__.ml"
# shellcheck disable=SC2086 # The names have no spaces.
ocamlopt -g -w -a -a $sources -o grader.cmxa

# Linking takes half of a build, and gold is quicker than the usual linker. A backtrace needs
# no debugger's tables.
echo > empty.ml
printf '%s\n' -ccopt -fuse-ld=gold -ccopt -Wl,-S,--build-id=none > link.args
ocamlopt -args link.args empty.ml -o empty || : > link.args
rm -f empty empty.*

# If this fails, every file gets the native build.
# shellcheck disable=SC2086
ocamlc -linkall -w -a -I +dynlink -I +str -I +unix dynlink.cma str.cma unix.cma $sources grader_runner__.ml -o runner || true
