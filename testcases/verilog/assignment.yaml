# The cases of verilog-1, with marks that put right products and the method first.
format: 2
name: verilog
extends: verilog-1
locate_faults: "off"

reweigh:
  small_widths: {for_all: 60%}
  even_widths: {for_all: 60%}
  odd_widths: {for_all: 60%}
  cutoffs: {for_all: 60%}

deductions:
  not_karatsuba: 10%
