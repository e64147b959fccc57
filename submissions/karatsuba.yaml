format: 1
samples:
  ml-correct-handout: {}
  sml-correct-handout: {}
