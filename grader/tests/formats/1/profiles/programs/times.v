module times(input [3:0] a, input [3:0] b, output [7:0] c);
  assign c = (a * b) & 8'h7f;
endmodule
