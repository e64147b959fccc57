// Appends its parameters and each new pair of operands to a file. A test writes in the file's path.
module logger #(parameter WIDTH = 4, parameter CUTOFF = 3) (
    input [WIDTH-1:0] a,
    input [WIDTH-1:0] b,
    output [2*WIDTH-1:0] c
);
  assign c = a * b;

  integer file;
  always @(a, b) begin
    #0 file = $fopen("LOG_PATH", "a");
    $fdisplay(file, "%0d %0d %0d %0d", WIDTH, CUTOFF, a, b);
    $fclose(file);
  end
endmodule
