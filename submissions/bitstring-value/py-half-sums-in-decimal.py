# A sample written for this project. Fault: the half-sums are passed on in decimal.
def value(bits):
    return sum(int(bit) << place for place, bit in enumerate(reversed(bits)))


def multiply(x, y):
    n = max(len(x), len(y))
    if n <= 3:
        return value(x) * value(y)
    x, y, m = x.zfill(n), y.zfill(n), n // 2
    high = multiply(x[:-m], y[:-m])
    low = multiply(x[-m:], y[-m:])
    both = multiply(str(value(x[:-m]) + value(x[-m:])), str(value(y[:-m]) + value(y[-m:])))
    return (high << 2 * m) + ((both - high - low) << m) + low
