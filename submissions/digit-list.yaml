# What `grader verify` expects of each sample in digit-list/. The samples were written for this
# project, and the outcomes are model-labelled. karatsuba.yaml explains the keys.
format: 1
samples:
  fs-correct-module-and-main: {}
  fs-digit-out-of-range:
    at_most: 80
    loses: [multByOneDigit, karatsuba]
    hints: [limb_out_of_range]
  fs-type-error-and-tuple:
    loses: [karatsuba, algorithm]
    findings: [compile_error, wrong_shape]

  ml-correct: {}
  ml-correct-school-cutoff: {}
  ml-digit-out-of-range:
    at_most: 80
    loses: [karatsuba]
    hints: [limb_out_of_range]
  ml-four-products:
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]

  sml-correct: {}
  sml-split-counts-from-front:
    at_least: 85
    loses: [splitTail]
  sml-wrong-shift:
    at_most: 80
    loses: [karatsuba]
    hints: [wrong_shift]
