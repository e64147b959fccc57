// Part of a sample written for this project: a gate-level multiplier in several files.
// Adds one row of partial products at a time.
module standard_mul #(parameter W = 3) (input [W-1:0] x, y, output [2*W-1:0] product);
  genvar i, j;
  generate
    for (i = 0; i < W; i = i + 1) begin : row
      wire [W-1:0] partial;
      wire [W:0] total;
      for (j = 0; j < W; j = j + 1) begin : column
        and (partial[j], x[j], y[i]);
      end
      if (i == 0) assign total = {1'b0, partial};
      else pos_add #(W) adder (row[i-1].total[W:1], partial, total);
      assign product[i] = total[0];
    end
  endgenerate
  assign product[2*W-1:W] = row[W-1].total[W:1];
endmodule
