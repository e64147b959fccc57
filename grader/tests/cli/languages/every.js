function broken(n) {
  return [][n].size;
}
class Refused extends Error {}
const mirror = (pairs) => pairs.map(([number, text]) => [text, number]);
const flip = (truth) => (truth === null ? null : !truth);
const append = (rows, row) => [...rows, row];
const successor = (n) => n + 1n;
const spelled = (n) => BigInt(n) * 10n ** 30n;
function root(n) { if (n < 0) throw new Refused("negative"); return n; }
const mistyped = (n) => n * 2 ** 60;
const endless = (n) => 1 + endless(n);
function hungry() { for (const kept = []; ; ) kept.push(Buffer.alloc(1000000, 1)); }
class Loud { Shout(text, numbers) { return text + numbers.length; } }
