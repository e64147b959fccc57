// Part of a sample written for this project: a gate-level multiplier in several files.
// No file includes ripple.v: a library search finds it, as it does pos_sub.v.
module pos_add #(parameter W = 4) (input [W-1:0] x, y, output [W:0] sum);
  ripple #(W) adder (x, y, 1'b0, sum);
endmodule
