# The cases of digit-list-1, with marks that put right products and the method first.
format: 2
name: digit-list
extends: digit-list-1
locate_faults: "off"

reweigh:
  karatsuba: {for_all: 50%}

deductions:
  not_karatsuba: 20%
