# The cases of bitstring-value-1, with marks that put right products and the method first.
format: 2
name: bitstring-value
extends: bitstring-value-1
locate_faults: "off"

reweigh:
  small: {points: 40, for_all: 60%}
  up_to_62_bits: {for_all: 60%}
  beyond_62_bits: {points: 20, for_all: 60%}

deductions:
  not_karatsuba: 15%
