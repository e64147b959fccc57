// A sample written for this project: one level of Karatsuba, with differences that are far wider
// than they need be and wrap round when negative.
module karatsuba_mul #(
    parameter N_BITS = 8,
    parameter MAX_N_BITS_STANDARD_MUL = 3
) (
    input [N_BITS-1:0] a,
    input [N_BITS-1:0] b,
    output [2*N_BITS-1:0] c
);
  localparam M = (N_BITS + 1) / 2;
  wire [2*N_BITS-1:0] a1 = a >> M, b1 = b >> M, a0 = a[M-1:0], b0 = b[M-1:0];
  wire [2*N_BITS-1:0] z0 = a0 * b0, z2 = a1 * b1;
  wire [2*N_BITS-1:0] z1 = (a0 - a1) * (b1 - b0) + z0 + z2;
  assign c = (z2 << 2 * M) + (z1 << M) + z0;
endmodule
