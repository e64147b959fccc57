// Written for this project: one bit a cycle. `ready` stays up until a cycle after the next `go`.
module serial #(parameter W = 8) (
    input clk, rst, go,
    input [W-1:0] a, b,
    output reg [2*W-1:0] c,
    output reg ready
);
  reg [2*W-1:0] term;
  reg [W-1:0] rest;
  reg [1:0] state;
  always @(posedge clk)
    if (rst) {state, ready, c} <= 0;
    else if (go) begin
      term <= a;
      rest <= b;
      state <= 1;
    end else if (state == 1) begin
      ready <= 0;
      c <= 0;
      state <= 2;
    end else if (state == 2) begin
      if (rest[0]) c <= c + term;
      term <= term << 1;
      rest <= rest >> 1;
      if (rest == 0) {state, ready} <= 1;
    end
endmodule
