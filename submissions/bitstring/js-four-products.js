// A sample written for this project. Right answers, from four products a level.
const [first, second] = require("fs").readFileSync(0, "utf8").match(/[01]+/g);

// x + sign * y, which must not be negative.
const combine = (x, sign, y) => {
  let bits = "";
  let carry = 0;
  for (let i = 1; i <= Math.max(x.length, y.length); i++) {
    carry += Number(x[x.length - i] ?? 0) + sign * Number(y[y.length - i] ?? 0);
    bits = (carry & 1) + bits;
    carry >>= 1;
  }
  return carry > 0 ? "1" + bits : bits;
};

const multiply = (x, y) => {
  x = x.replace(/^0+/, "");
  y = y.replace(/^0+/, "");
  if (x === "" || y === "") return "0";
  const n = Math.max(x.length, y.length);
  if (n === 1) return "1";
  const m = n >> 1;
  const halves = (bits) => [bits.padStart(n, "0").slice(0, -m), bits.padStart(n, "0").slice(-m)];
  const [[x1, x0], [y1, y0]] = [halves(x), halves(y)];
  const high = multiply(x1, y1);
  const low = multiply(x0, y0);
  const middle = combine(multiply(x1, y0), 1, multiply(x0, y1));
  return combine(combine(high + "0".repeat(2 * m), 1, middle + "0".repeat(m)), 1, low);
};

console.log(multiply(first, second));
