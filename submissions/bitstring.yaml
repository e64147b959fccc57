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
    at_most: 80
    loses: [small, lengths, carries, large]
  cs-odd-length-shift:
    at_most: 80
    loses: [small, lengths, carries, large]
  java-padding-without-effect:
    at_most: 80
    loses: [small, lengths, carries, large]
  py-low-product-in-middle:
    at_most: 80
    loses: [small, lengths, carries, large]
  sml-lost-carry:
    at_most: 80
    loses: [small, lengths, carries, large]

  js-four-products:
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
  ml-four-products:
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
  py-school:
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
