# What `grader verify` expects of each sample in back-nat/. The samples were written for this
# project, and the outcomes are model-labelled. karatsuba.yaml explains the keys.
format: 1
samples:
  correct-plain:
    findings: [notice]
  correct-acl2s:
    findings: [notice]
  ends-in-zero:
    at_least: 85
    loses: [back-nat-sub]
    findings: [notice]
    hints: [leading_zero]
  fractions:
    at_most: 80
    loses: [add-back-nat, back-nat-sub, karatsuba, laws]
    findings: [notice]
  endless-recursion:
    at_least: 85
    loses: [backnat-expt]
    findings: [notice]
  unbound-variable:
    loses: [backnat-expt, karatsuba, laws]
    findings: [compile_error, notice]
  unclosed-parenthesis:
    loses: [back-nat-sub, karatsuba, laws]
    findings: [compile_error, notice]
