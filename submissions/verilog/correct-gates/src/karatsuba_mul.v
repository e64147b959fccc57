// Part of a sample written for this project: a gate-level multiplier in several files.
`include "pos_add"
`include "standard_mul.v"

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
      standard_mul #(N_BITS) rows (a, b, c);
    end else begin : split
      wire [LOW-1:0] a_high = a[N_BITS-1:LOW], b_high = b[N_BITS-1:LOW];
      wire [LOW:0] a_sum, b_sum;
      pos_add #(LOW) add_a (a[LOW-1:0], a_high, a_sum);
      pos_add #(LOW) add_b (b[LOW-1:0], b_high, b_sum);

      wire [2*LOW-1:0] z0;
      wire [2*LOW+1:0] z1;
      wire [2*HIGH-1:0] z2;
      karatsuba_mul #(LOW, MAX_N_BITS_STANDARD_MUL) low (a[LOW-1:0], b[LOW-1:0], z0);
      karatsuba_mul #(LOW + 1, MAX_N_BITS_STANDARD_MUL) sums (a_sum, b_sum, z1);
      karatsuba_mul #(HIGH, MAX_N_BITS_STANDARD_MUL) high (a[N_BITS-1:LOW], b[N_BITS-1:LOW], z2);

      wire [2*LOW-1:0] z2_wide = z2;
      wire [2*LOW:0] outer;
      wire [2*LOW+1:0] middle;
      pos_add #(2 * LOW) add_outer (z0, z2_wide, outer);
      pos_sub #(2 * LOW + 2) take_outer (z1, {1'b0, outer}, middle);

      wire [2*N_BITS-LOW-1:0] middle_wide = middle;
      wire [2*N_BITS-LOW:0] upper;
      pos_add #(2 * N_BITS - LOW) add_middle ({z2, z0[2*LOW-1:LOW]}, middle_wide, upper);
      assign c = {upper[2*N_BITS-LOW-1:0], z0[LOW-1:0]};
    end
  endgenerate
endmodule
