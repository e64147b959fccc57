"""Python's decimal as a worker of the arithmetic benchmark. worker.rs describes the protocol."""

import math
import platform
import sys
import time
from collections.abc import Callable

# The C module by name: `decimal` would fall back to pure Python in silence.
import _decimal
from _decimal import MAX_EMAX, MAX_PREC, Context, Decimal


def product(x: str, y: str) -> str:
    return str(Decimal(x) * Decimal(y))


def tree(low: int, high: int) -> Decimal:
    if high - low <= 16:
        return Decimal(math.prod(range(low, high)))
    middle = (low + high) // 2
    return tree(low, middle) * tree(middle, high)


def factorial(n: str) -> str:
    return str(tree(1, int(n) + 1))


def serve() -> None:
    tasks: dict[str, Callable[..., str]] = {"product": product, "factorial": factorial}
    task: Callable[..., str] = product
    arguments: list[str] = []
    answer = ""
    for line in sys.stdin:
        verb, *words = line.split()
        if verb == "time":
            start = time.perf_counter()
            for _ in range(int(words[0])):
                answer = task(*arguments)
            reply = str(time.perf_counter() - start)
        elif verb == "answer":
            reply = answer
        else:
            task, arguments, reply = tasks[verb], words, "ready"
        print(reply, flush=True)


_decimal.setcontext(Context(prec=MAX_PREC, Emax=MAX_EMAX))
library = _decimal.__libmpdec_version__
print(f"Python {platform.python_version()} with libmpdec {library}", flush=True)
serve()
