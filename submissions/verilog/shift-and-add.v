// A sample written for this project: right, but it is the school method.
module karatsuba_mul #(
    parameter N_BITS = 8,
    parameter MAX_N_BITS_STANDARD_MUL = 3
) (
    input [N_BITS-1:0] a,
    input [N_BITS-1:0] b,
    output [2*N_BITS-1:0] c
);
  reg [2*N_BITS-1:0] total;
  integer i;
  always @* begin
    total = 0;
    for (i = 0; i < N_BITS; i = i + 1) if (b[i]) total = total + (a << i);
  end
  assign c = total;
endmodule
