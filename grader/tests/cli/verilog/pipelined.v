// Written for this project: one level of Karatsuba in three stages.
module mul16 (input clk, rst_n, input [15:0] x, y, output reg [31:0] p);
  reg [7:0] x0, x1, y0, y1;
  reg [8:0] xs, ys;
  reg [15:0] z0, z2;
  reg [17:0] z1;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) p <= 0;
    else p <= {z2, z0} + ((z1 - z0 - z2) << 8);
  always @(posedge clk) begin
    {x1, x0, y1, y0} <= {x, y};
    xs <= x[7:0] + x[15:8];
    ys <= y[7:0] + y[15:8];
    z0 <= x0 * y0;
    z2 <= x1 * y1;
    z1 <= xs * ys;
  end
endmodule
