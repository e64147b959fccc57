# What `grader verify` expects of each file in samples/. Add a sample for each mistake that you
# foresee, to prove that the cases catch it.
format: 1
samples:
  correct: {}
  loses-the-order:
    loses: [basics, random]
