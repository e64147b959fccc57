# The cases of back-nat-1, with marks that put right products first.
format: 2
name: back-nat
extends: back-nat-1
locate_faults: "off"

reweigh:
  karatsuba: {for_all: 60%}
