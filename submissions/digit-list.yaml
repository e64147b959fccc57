# What `grader verify` expects of each sample in digit-list/. The samples were written for this
# project, and the outcomes are model-labelled. karatsuba.yaml explains the keys.
format: 1
samples:
  fs-correct-module-and-main: {}
  fs-digit-out-of-range:
    loses: [multByOneDigit, karatsuba]
    hints: [limb_out_of_range]
  fs-type-error-and-tuple:
    loses: [karatsuba, algorithm]
    findings: [compile_error, wrong_shape]

  ml-correct: {}
  ml-correct-school-cutoff: {}
  ml-digit-out-of-range:
    loses: [karatsuba]
    hints: [limb_out_of_range]
  ml-four-products:
    loses: [algorithm]
    findings: [not_karatsuba]

  sml-correct: {}
  sml-split-counts-from-front:
    loses: [splitTail]
  sml-wrong-shift:
    loses: [karatsuba]
    hints: [wrong_shift]
