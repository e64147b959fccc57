format: 1
samples:
  right: {}
  unsigned: {loses: [written, drawn]}
