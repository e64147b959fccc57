#!/bin/sh
# Builds the driver's common part.
set -e
sources="grader__.ml grader_tables__.ml"
# shellcheck disable=SC2086 # The names have no spaces.
ocamlopt -g -w -a -a $sources -o grader.cmxa

# Linking takes half of a build, and gold is quicker than the usual linker.
echo > empty.ml
printf '%s\n' -ccopt -fuse-ld=gold > link.args
{ ocamlopt -args link.args empty.ml -o empty && ./empty; } || : > link.args
rm -f empty empty.*

# Without the bytecode, every file gets the native build. `runner` has no debugging information, as
# reading that of the libraries would take longer than all else.
echo 'let () = Dynlink.allow_unsafe_modules true; Dynlink.loadfile "program.cmo"' > runner.ml
# shellcheck disable=SC2086
ocamlc -w -a -a $sources -o grader.cma &&
    ocamlc -linkall -I +dynlink -I +str dynlink.cma str.cma grader.cma runner.ml -o runner
rm -f runner.*
