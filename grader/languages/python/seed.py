"""Gives every random generator a fixed seed, so that marks do not depend on chance."""
import os
import random
import sys

seeds = random.Random(1)
seed = random.Random.seed


def fixed_seed(generator, a=None, version=2):
    seed(generator, seeds.getrandbits(64) if a is None else a, version)


def random_bytes(size):
    return bytes(seeds.getrandbits(8) for _ in range(size))


random.Random.seed = fixed_seed
random.seed = random._inst.seed
random.seed()
# NumPy and `secrets` take their seeds from these.
os.urandom = random._urandom = random_bytes

if __name__ == "__main__":
    import runpy
    del sys.argv[0]
    runpy.run_path(os.path.abspath(sys.argv[0]), run_name="__main__")
