// A sample written for this project: nothing drives the top bit of the smallest products.
module karatsuba_mul #(
    parameter N_BITS = 8,
    parameter MAX_N_BITS_STANDARD_MUL = 3
) (
    input [N_BITS-1:0] a,
    input [N_BITS-1:0] b,
    output [2*N_BITS-1:0] c
);
  localparam LOW = (N_BITS + 1) / 2;
  localparam HIGH = N_BITS - LOW;

  generate
    if (N_BITS <= MAX_N_BITS_STANDARD_MUL) begin : school
      assign c[2*N_BITS-2:0] = a * b;
    end else begin : split
      wire [LOW:0] a_sum = a[LOW-1:0] + a[N_BITS-1:LOW];
      wire [LOW:0] b_sum = b[LOW-1:0] + b[N_BITS-1:LOW];
      wire [2*LOW-1:0] z0;
      wire [2*LOW+1:0] z1;
      wire [2*HIGH-1:0] z2;
      karatsuba_mul #(LOW, MAX_N_BITS_STANDARD_MUL) low (a[LOW-1:0], b[LOW-1:0], z0);
      karatsuba_mul #(LOW + 1, MAX_N_BITS_STANDARD_MUL) sums (a_sum, b_sum, z1);
      karatsuba_mul #(HIGH, MAX_N_BITS_STANDARD_MUL) high (a[N_BITS-1:LOW], b[N_BITS-1:LOW], z2);
      wire [2*LOW+1:0] middle = z1 - z0 - z2;
      assign c = {z2, z0} + (middle << LOW);
    end
  endgenerate
endmodule
