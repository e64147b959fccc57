// Part of a sample written for this project: a gate-level multiplier in several files.
module full_add (input x, y, carry_in, output sum, carry_out);
  wire odd, both, passed;
  xor (odd, x, y);
  xor (sum, odd, carry_in);
  and (both, x, y);
  and (passed, odd, carry_in);
  or (carry_out, both, passed);
endmodule
