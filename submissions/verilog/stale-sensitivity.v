// A sample written for this project: b is missing from the sensitivity list.
module karatsuba_mul #(
    parameter N_BITS = 8,
    parameter MAX_N_BITS_STANDARD_MUL = 3
) (
    input [N_BITS-1:0] a,
    input [N_BITS-1:0] b,
    output [2*N_BITS-1:0] c
);
  reg [2*N_BITS-1:0] product;
  always @(a) product = a * b;
  assign c = product;
endmodule
