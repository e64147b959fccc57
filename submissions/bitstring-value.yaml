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
    at_most: 80
    loses: [up_to_62_bits, beyond_62_bits]
  java-64-bit-overflow:
    at_most: 80
    loses: [beyond_62_bits]
    hints: [overflow]
  js-floating-point:
    at_most: 80
    loses: [up_to_62_bits, beyond_62_bits]
  ml-63-bit-overflow:
    at_most: 80
    loses: [beyond_62_bits]
    hints: [overflow]
  py-half-sums-in-decimal:
    loses: [small, up_to_62_bits, beyond_62_bits, algorithm]
    findings: [method_undecided]
  sml-31-bit-overflow:
    at_most: 80
    loses: [up_to_62_bits, beyond_62_bits]
    # It raises Overflow at every size that is counted.
    findings: [method_undecided]
    hints: [overflow]

  cs-four-products:
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
