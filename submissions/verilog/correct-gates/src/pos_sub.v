// Part of a sample written for this project: a gate-level multiplier in several files.
// x must not be below y.
module pos_sub #(parameter W = 4) (input [W-1:0] x, y, output [W-1:0] difference);
  wire [W:0] sum;
  ripple #(W) adder (x, ~y, 1'b1, sum);
  assign difference = sum[W-1:0];
endmodule
