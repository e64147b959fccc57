# What `grader verify --assignment bitstring` expects of each sample in bitstring/. The samples were
# written for this project, and the outcomes are model-labelled.
format: 1
samples:
  cpp-correct: {}
  cs-correct: {}
  java-correct: {}
  js-correct: {}
  ml-correct: {}
  py-correct: {}
  sml-correct: {}

  cpp-borrow-skips-zeros:
    loses: [small, lengths, carries, large]
  cs-odd-length-shift:
    loses: [small, lengths, carries, large]
  java-padding-without-effect:
    loses: [small, lengths, carries, large]
  py-low-product-in-middle:
    loses: [small, lengths, carries, large]
  sml-lost-carry:
    loses: [small, lengths, carries, large]

  js-four-products:
    loses: [algorithm]
    findings: [not_karatsuba]
  ml-four-products:
    loses: [algorithm]
    findings: [not_karatsuba]
  py-school:
    loses: [algorithm]
    findings: [not_karatsuba]
