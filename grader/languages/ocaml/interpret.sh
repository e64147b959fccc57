#!/bin/sh
# Compiles the program to bytecode and runs it, with no link. Reading no interface and touching less
# memory save a fifth of the compiler's time.
OCAMLRUNPARAM=s=64k,o=400 ocamlc -g -w -a -alert -all -I .common -I +str -I +unix -intf-suffix .none -c program.ml &&
    exec .common/runner
