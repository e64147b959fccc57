// Part of a sample written for this project: a gate-level multiplier in several files.
// This bench was never finished, and does not compile.
`include "pos_add"

module pos_add_tb;
  pos_add #(4) dut (4'd9,
