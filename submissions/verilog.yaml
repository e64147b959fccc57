# What `grader verify --assignment verilog` expects of each sample in verilog/. The samples were
# written for this project. The outcomes are model-labelled, reasoned from each fault.
format: 1
samples:
  correct-sums: {}
  correct-systemverilog: {}
  correct-2005-names: {}
  correct-gates: {}
  correct-one-level: {}

  # Right products by another method
  star: &school
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
    score: 70
  shift-and-add: *school
  four-products: *school

  # Wrong products
  lost-carry:
    at_most: 80
    loses: [small_widths, even_widths, odd_widths, cutoffs]
  wrong-above-32-bits:
    at_most: 80
    loses: [even_widths, odd_widths]
  undriven-top-bit:
    loses: [small_widths, even_widths, odd_widths, cutoffs, algorithm]
    hints: [x_output, z_output]
  stale-sensitivity:
    loses: [small_widths, even_widths, odd_widths, cutoffs, algorithm]
    findings: [not_karatsuba]
    hints: [stale_output]
  three-bad-widths:
    loses: [small_widths, even_widths, odd_widths]
    findings: [compile_error]
    # Each loses the 60% that it keeps for all cases, and of the rest one case: 0.5/4, 1/5 and 1/4.
    score: 52.75

  # Nothing to simulate
  syntax-error:
    loses: &all [small_widths, even_widths, odd_widths, cutoffs, algorithm]
    findings: [compile_error]
  wrong-port:
    loses: *all
    findings: [compile_error, wrong_type]
  wrong-name:
    loses: *all
    findings: [missing_function]
