# A sample written for this project. Fault: the low product is added to the middle term.
first = input("x: ")
second = input("y: ")


def pad(x, y):
    width = max(len(x), len(y))
    return x.zfill(width), y.zfill(width)


def add(x, y):
    bits, carry = [], 0
    for a, b in reversed(list(zip(*pad(x, y)))):
        carry, bit = divmod(int(a) + int(b) + carry, 2)
        bits.append(str(bit))
    return "1" * carry + "".join(reversed(bits))


def subtract(x, y):
    x, y = pad(x, y)
    flipped = y.translate(str.maketrans("01", "10"))
    return add(add(x, flipped), "1")[-len(x):]


def multiply(x, y):
    x, y = pad(x.lstrip("0"), y.lstrip("0"))
    if "1" not in x or "1" not in y:
        return "0"
    if len(x) == 1:
        return "1"
    m = len(x) // 2
    high = multiply(x[:-m], y[:-m])
    low = multiply(x[-m:], y[-m:])
    both = multiply(add(x[:-m], x[-m:]), add(y[:-m], y[-m:]))
    middle = add(subtract(both, high), low)
    return add(add(high + "0" * (2 * m), middle + "0" * m), low)


print(multiply(first, second))
