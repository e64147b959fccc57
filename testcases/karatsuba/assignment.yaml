# The cases of karatsuba-1, with marks that put right products and the method first.
format: 2
name: karatsuba
extends: karatsuba-1
locate_faults: "off"

reweigh:
  karatsuba: {points: 35, for_all: 60%}
  end_to_end: {points: 10}
  factorial: {points: 15}
  algorithm: {points: 15}

deductions:
  not_karatsuba: 20%
  wrong_base: 5%
  limb_order: 10%
