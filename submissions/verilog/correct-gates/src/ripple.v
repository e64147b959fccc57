// Part of a sample written for this project: a gate-level multiplier in several files.
`include "src/full_add.v"

module ripple #(parameter W = 4) (input [W-1:0] x, y, input carry_in, output [W:0] sum);
  genvar i;
  generate
    for (i = 0; i < W; i = i + 1) begin : column
      wire carry;
      if (i == 0) full_add adder (x[i], y[i], carry_in, sum[i], carry);
      else full_add adder (x[i], y[i], column[i-1].carry, sum[i], carry);
    end
  endgenerate
  assign sum[W] = column[W-1].carry;
endmodule
