// A sample written for this project: the handout's form with differences, in SystemVerilog,
// with its own test bench in the same file.
`default_nettype none

module distance #(parameter int W = 4) (
    input wire [W-1:0] x, y,
    output logic [W-1:0] size,
    output logic negative
);
  always_comb begin
    negative = x < y;
    size = negative ? y - x : x - y;
  end
endmodule : distance

module karatsuba_mul #(parameter int N_BITS = 8, parameter int MAX_N_BITS_STANDARD_MUL = 3) (
    input wire [N_BITS-1:0] a, b,
    output wire [2*N_BITS-1:0] c
);
  localparam int M = (N_BITS + 1) / 2;

  if (N_BITS <= MAX_N_BITS_STANDARD_MUL) begin : school
    assign c = a * b;
  end else begin : split
    wire [M-1:0] a0 = a[M-1:0], a1 = a >> M, b0 = b[M-1:0], b1 = b >> M;
    logic [M-1:0] da, db;
    logic a_negative, b_negative;
    logic [2*M-1:0] z0, z2, apart;
    distance #(M) of_a (a0, a1, da, a_negative);
    distance #(M) of_b (b1, b0, db, b_negative);
    karatsuba_mul #(M, MAX_N_BITS_STANDARD_MUL) low (a0, b0, z0), high (a1, b1, z2), both (da, db, apart);
    wire [2*M:0] z1 = a_negative == b_negative ? z0 + z2 + apart : z0 + z2 - apart;
    assign c = {z2, z0} + (z1 << M);
  end
endmodule : karatsuba_mul

module bench;
  logic [7:0] a = 0, b = 0;
  wire [15:0] c;
  karatsuba_mul dut (.*);
  initial forever $display("%0d * %0d = %0d", a, b, c);
  initial $finish;
endmodule : bench
