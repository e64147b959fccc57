// A sample written for this project. Correct; a module that awaits the console.
import { createInterface } from "node:readline/promises";

const terminal = createInterface({ input: process.stdin, output: process.stdout });
const first = await terminal.question("x: ");

function karatsuba(x, y) {
  if (x < 2n || y < 2n) return x * y;
  const m = BigInt((x > y ? x : y).toString(2).length >> 1);
  const [x1, y1] = [x >> m, y >> m];
  const [x0, y0] = [x - (x1 << m), y - (y1 << m)];
  const high = karatsuba(x1, y1);
  const low = karatsuba(x0, y0);
  return (high << (2n * m)) + ((karatsuba(x1 + x0, y1 + y0) - high - low) << m) + low;
}

export const multiply = (x, y) => karatsuba(BigInt(`0b${x}`), BigInt(`0b${y}`));

console.log(multiply(first, await terminal.question("y: ")));
