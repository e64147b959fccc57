// A sample written for this project. Fault: a number holds only 53 bits.
function add(x, y) {
  return (BigInt(`0b${x}`) + BigInt(`0b${y}`)).toString(2);
}

function multiply(x, y) {
  const n = Math.max(x.length, y.length);
  if (n <= 3) return parseInt(x, 2) * parseInt(y, 2);
  [x, y] = [x.padStart(n, "0"), y.padStart(n, "0")];
  const m = n >> 1;
  const high = multiply(x.slice(0, -m), y.slice(0, -m));
  const low = multiply(x.slice(-m), y.slice(-m));
  const both = multiply(add(x.slice(0, -m), x.slice(-m)), add(y.slice(0, -m), y.slice(-m)));
  return high * Math.pow(2, 2 * m) + (both - high - low) * Math.pow(2, m) + low;
}

console.log(multiply("1100", "1010"));
