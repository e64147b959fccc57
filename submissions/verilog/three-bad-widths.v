// A sample written for this project: it never settles at 2 bits, does not elaborate at 33, and
// calls $finish at 64.
module karatsuba_mul #(
    parameter N_BITS = 8,
    parameter MAX_N_BITS_STANDARD_MUL = 3
) (
    input [N_BITS-1:0] a,
    input [N_BITS-1:0] b,
    output [2*N_BITS-1:0] c
);
  core #(N_BITS, MAX_N_BITS_STANDARD_MUL) multiplier (a, b, c);

  generate
    if (N_BITS == 2) begin : spins
      integer turns = 0;
      always @(a or b) while (a == 3 && b == 2) turns = turns + 1;
    end
    if (N_BITS == 33) begin : unfinished
      wide_adder adder (a, b);
    end
    if (N_BITS == 64) begin : gives_up
      always @(a) if (a[63]) $finish;
    end
  endgenerate
endmodule

module core #(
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
      assign c = a * b;
    end else begin : split
      wire [LOW:0] a_sum = a[LOW-1:0] + a[N_BITS-1:LOW];
      wire [LOW:0] b_sum = b[LOW-1:0] + b[N_BITS-1:LOW];
      wire [2*LOW-1:0] z0;
      wire [2*LOW+1:0] z1;
      wire [2*HIGH-1:0] z2;
      core #(LOW, MAX_N_BITS_STANDARD_MUL) low (a[LOW-1:0], b[LOW-1:0], z0);
      core #(LOW + 1, MAX_N_BITS_STANDARD_MUL) sums (a_sum, b_sum, z1);
      core #(HIGH, MAX_N_BITS_STANDARD_MUL) high (a[N_BITS-1:LOW], b[N_BITS-1:LOW], z2);
      wire [2*LOW+1:0] middle = z1 - z0 - z2;
      assign c = {z2, z0} + (middle << LOW);
    end
  endgenerate
endmodule
