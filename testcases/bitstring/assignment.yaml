# The cases of bitstring-1, with marks that put right products and the method first.
format: 2
name: bitstring
extends: bitstring-1
locate_faults: "off"

reweigh:
  small: {for_all: 60%}
  lengths: {for_all: 60%}
  carries: {for_all: 60%}
  large: {for_all: 60%}

deductions:
  not_karatsuba: 15%
