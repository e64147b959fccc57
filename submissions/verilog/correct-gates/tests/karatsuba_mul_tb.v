// Part of a sample written for this project: a gate-level multiplier in several files.
`include "../src/karatsuba_mul.v"

module karatsuba_mul_tb;
  wire [15:0] c;
  karatsuba_mul #(8, 3) dut (8'd200, 8'd13, c);
  initial begin
    #1 $display("200 * 13 = %0d", c);
    $finish;
  end
endmodule
