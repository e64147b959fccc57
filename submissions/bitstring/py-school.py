# A sample written for this project. Right answers, by long multiplication.
class Solution:
    def multiply(self, x, y):
        bits = [0] * (len(x) + len(y))
        for i, a in enumerate(reversed(x)):
            carry = 0
            for j, b in enumerate(reversed(y)):
                carry, bits[i + j] = divmod(bits[i + j] + (a == b == "1") + carry, 2)
            bits[i + len(y)] = carry
        return "".join(map(str, reversed(bits)))
