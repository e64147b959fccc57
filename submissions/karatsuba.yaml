# What `grader verify` expects of each sample in karatsuba/. The samples were
# written for this project. The outcomes are model-labelled: they are reasoned
# from each fault, not copied from the grader, so that they can check it.
#
#   no key    full marks and no findings
#   loses     exactly the groups that lose marks
#   findings  exactly the findings, apart from file_name
#   hints     exactly the hints, where listed
#   status    when it is not `graded`
#   equivalent  for `verify --mutants`: the survivors, each with why it computes the same
format: 1
samples:
  # OCaml: correct
  ml-correct-handout:
    equivalent:
      "37:44 < to <=": x and y differ here
      "41:17 false to true": it changes only the sign of a zero difference
      "60:16 + to *": any split from 1 to n - 1 gives the same product
      "60:18 1 to 0": any split from 1 to n - 1 gives the same product
  ml-correct-sum-form: {}
  ml-correct-arrays: {}
  ml-correct-innocent-names: {}
  ml-correct-slow-lists: {}
  ml-correct-noisy:
    findings: [top_level_code]

  # OCaml: does not compile, or lacks a function
  ml-empty:
    status: no_submission
  ml-type-error-in-factorial:
    loses: [factorial, invalid_input, algorithm]
    findings: [compile_error]
  ml-syntax-error-in-tostring:
    loses: [conversion, end_to_end]
    findings: [compile_error]
  ml-type-error-in-helper:
    loses: [karatsuba, end_to_end, factorial, invalid_input, algorithm]
    findings: [compile_error]
  ml-missing-factorial:
    loses: [factorial, invalid_input, algorithm]
    findings: [missing_function]
  ml-tupled-karatsuba:
    loses: [karatsuba, end_to_end, algorithm]
    findings: [wrong_type]
  ml-factorial-returns-list:
    loses: [factorial, invalid_input, algorithm]
    findings: [wrong_type]

  # OCaml: base and limb order
  ml-fromstring-base-ten:
    loses: [end_to_end]
    findings: [wrong_base]
  ml-wrong-base:
    findings: [wrong_base]
  ml-opposite-orders:
    loses: [end_to_end, factorial]
    findings: [limb_order]
  ml-reversed-result:
    loses: [karatsuba, end_to_end, factorial]
    hints: [reversed_order]

  # OCaml: invalid input
  ml-exception-no-argument:
    findings: [exception_shape]
  ml-local-exception:
    findings: [exception_shape]
  ml-exception-swallowed:
    loses: [invalid_input]
    hints: [exception_swallowed]
  ml-wrong-exception:
    loses: [invalid_input]
    hints: [wrong_exception]
  ml-input-not-checked:
    loses: [invalid_input]
    hints: [input_not_checked]
  ml-int-of-string:
    loses: [invalid_input]
    hints: [input_not_checked]

  # OCaml: printing
  ml-zero-as-empty:
    loses: [conversion, end_to_end]
    hints: [zero_as_empty]
  ml-zero-factorial-empty:
    loses: [factorial]
  ml-no-padding:
    loses: [conversion, end_to_end, factorial]
    hints: [not_padded]
  ml-top-limb-padded:
    loses: [conversion, end_to_end, factorial]
    hints: [top_limb_padded]
  ml-mangled-limbs:
    loses: [conversion, end_to_end]

  # OCaml: multiplication
  ml-limb-out-of-range:
    loses: [karatsuba, end_to_end]
    hints: [limb_out_of_range]
  ml-lost-carry:
    loses: [karatsuba, end_to_end, factorial]
    hints: [lost_carry]
  ml-carry-at-exact-base:
    # No column sums to exactly 10^9 on the way to any factorial up to 300!.
    loses: [karatsuba, end_to_end]
    hints: [lost_carry]
  ml-wrong-shift:
    loses: [karatsuba, end_to_end, factorial]
    hints: [wrong_shift]
  ml-some-lengths:
    loses: [karatsuba, end_to_end, factorial]
  ml-overflow:
    loses: [karatsuba, end_to_end, factorial]
    hints: [overflow]
  ml-unequal-lengths:
    loses: [karatsuba, end_to_end, factorial]
    hints: [unequal_lengths]
  ml-one-order:
    loses: [karatsuba, end_to_end]
    hints: [one_order]
  ml-lopsided:
    loses: [karatsuba, end_to_end]
  ml-loops-when-shorter:
    loses: [karatsuba, end_to_end]
  ml-hangs-everywhere:
    # Malformed text is refused before the loop is reached.
    loses: [conversion, karatsuba, end_to_end, factorial, algorithm]

  # OCaml: method and rules
  ml-four-products:
    loses: [algorithm]
    findings: [not_karatsuba]
  ml-product-twice:
    loses: [algorithm]
    findings: [not_karatsuba]
  ml-school:
    loses: [algorithm]
    findings: [not_karatsuba]
  ml-factorial-by-small-multiplier:
    loses: [algorithm]
    findings: [factorial_without_karatsuba]
  ml-forbidden-direct:
    # The library is not on the compiler's path, so its user does not compile either.
    loses: [factorial, invalid_input, algorithm]
    findings: [compile_error, forbidden_library]
  ml-forbidden-alias:
    # The library is not on the compiler's path, so its user does not compile either.
    findings: [compile_error, forbidden_library]
  ml-forbidden-directive:
    findings: [forbidden_library]
  ml-no-comments:
    findings: [no_comments]

  # SML: correct
  sml-correct-handout:
    equivalent:
      "36:51 < to <=": x and y differ here
      "40:20 false to true": it changes only the sign of a zero difference
      "61:22 + to *": any split from 1 to n - 1 gives the same product
      "61:24 1 to 0": any split from 1 to n - 1 gives the same product
  sml-correct-sum-form: {}
  sml-correct-arrays: {}
  sml-correct-innocent-names: {}
  sml-correct-slow-lists: {}
  sml-correct-noisy:
    # List.splitAt is SML/NJ's own: Poly/ML does not compile it.
    findings: [top_level_code]

  # SML: does not compile, or lacks a function
  sml-empty:
    status: no_submission
  sml-type-error-in-factorial:
    loses: [factorial, invalid_input, algorithm]
    findings: [compile_error]
  sml-syntax-error-in-tostring:
    loses: [conversion, end_to_end]
    findings: [compile_error]
  sml-type-error-in-local:
    loses: [conversion, end_to_end, factorial, invalid_input, algorithm]
    findings: [compile_error]
  sml-missing-tostring:
    loses: [conversion, end_to_end]
    findings: [missing_function]
  sml-tupled-karatsuba:
    loses: [karatsuba, end_to_end, algorithm]
    findings: [wrong_type]
  sml-factorial-returns-list:
    loses: [factorial, invalid_input, algorithm]
    findings: [wrong_type]

  # SML: base and limb order
  sml-fromstring-base-ten:
    loses: [end_to_end]
    findings: [wrong_base]
  sml-wrong-base:
    findings: [wrong_base]
  sml-opposite-orders:
    loses: [end_to_end, factorial]
    findings: [limb_order]
  sml-reversed-result:
    loses: [karatsuba, end_to_end, factorial]
    hints: [reversed_order]

  # SML: invalid input
  sml-exception-no-argument:
    findings: [exception_shape]
  sml-local-exception:
    findings: [exception_shape]
  sml-exception-swallowed:
    loses: [invalid_input]
    hints: [exception_swallowed]
  sml-wrong-exception:
    loses: [invalid_input]
    hints: [wrong_exception]
  sml-input-not-checked:
    loses: [invalid_input]
    hints: [input_not_checked]

  # SML: printing
  sml-zero-as-empty:
    loses: [conversion, end_to_end]
    hints: [zero_as_empty]
  sml-zero-factorial-empty:
    loses: [factorial]
  sml-no-padding:
    loses: [conversion, end_to_end, factorial]
    hints: [not_padded]
  sml-top-limb-padded:
    loses: [conversion, end_to_end, factorial]
    hints: [top_limb_padded]
  sml-mangled-limbs:
    loses: [conversion, end_to_end]

  # SML: multiplication
  sml-limb-out-of-range:
    loses: [karatsuba, end_to_end]
    hints: [limb_out_of_range]
  sml-lost-carry:
    loses: [karatsuba, end_to_end, factorial]
    hints: [lost_carry]
  sml-carry-at-exact-base:
    loses: [karatsuba, end_to_end, factorial]
    hints: [lost_carry]
  sml-wrong-shift:
    loses: [karatsuba, end_to_end, factorial]
    hints: [wrong_shift]
  sml-some-lengths:
    loses: [karatsuba, end_to_end, factorial]
  sml-overflow:
    # Poly/ML's 63-bit integers hide this fault.
    loses: [karatsuba, end_to_end, factorial]
    hints: [overflow]
  sml-unequal-lengths:
    loses: [karatsuba, end_to_end, factorial]
    hints: [unequal_lengths]
  sml-one-order:
    loses: [karatsuba, end_to_end]
    hints: [one_order]
  sml-lopsided:
    loses: [karatsuba, end_to_end]
  sml-loops-when-shorter:
    loses: [karatsuba, end_to_end]
  sml-hangs-everywhere:
    loses: [conversion, karatsuba, end_to_end, factorial, invalid_input, algorithm]

  # SML: method and rules
  sml-four-products:
    loses: [algorithm]
    findings: [not_karatsuba]
  sml-product-twice:
    loses: [algorithm]
    findings: [not_karatsuba]
  sml-school:
    loses: [algorithm]
    findings: [not_karatsuba]
  sml-factorial-by-small-multiplier:
    loses: [algorithm]
    findings: [factorial_without_karatsuba]
  sml-forbidden-direct:
    findings: [forbidden_library]
  sml-forbidden-alias:
    findings: [forbidden_library]
  sml-no-comments:
    findings: [no_comments]
