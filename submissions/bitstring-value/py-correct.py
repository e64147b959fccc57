# A sample written for this project. Correct; it has a main of its own.
def multiply(x, y):
    n = max(len(x), len(y))
    if n <= 3:
        return int(x, 2) * int(y, 2)
    x, y, m = x.zfill(n), y.zfill(n), n // 2
    high = multiply(x[:-m], y[:-m])
    low = multiply(x[-m:], y[-m:])
    x_sum = int(x[:-m], 2) + int(x[-m:], 2)
    y_sum = int(y[:-m], 2) + int(y[-m:], 2)
    both = multiply(f"{x_sum:b}", f"{y_sum:b}")
    return (high << 2 * m) + ((both - high - low) << m) + low


if __name__ == "__main__":
    print(multiply(input(), input()))
