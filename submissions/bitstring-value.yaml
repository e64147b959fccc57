# What `grader verify --assignment bitstring-value` expects of each sample in bitstring-value/. The
# samples were written for this project, and the outcomes are model-labelled.
format: 1
samples:
  cpp-correct: {}
  cs-correct: {}
  java-correct: {}
  js-correct: {}
  ml-correct: {}
  py-correct: {}
  sml-correct: {}

  cpp-32-bit-shift:
    loses: [up_to_62_bits, beyond_62_bits]
  java-64-bit-overflow:
    loses: [beyond_62_bits]
    hints: [overflow]
  js-floating-point:
    loses: [up_to_62_bits, beyond_62_bits]
  ml-63-bit-overflow:
    loses: [beyond_62_bits]
    hints: [overflow]
  py-half-sums-in-decimal:
    loses: [small, up_to_62_bits, beyond_62_bits, algorithm]
    findings: [method_undecided]
  sml-31-bit-overflow:
    loses: [up_to_62_bits, beyond_62_bits]
    # It raises Overflow at every size that is counted.
    findings: [method_undecided]
    hints: [overflow]

  cs-four-products:
    loses: [algorithm]
    findings: [not_karatsuba]
