def broken(n):
    return [][n]
class Refused(ValueError): pass
def mirror(pairs): return [(text, number) for number, text in pairs]
def flip(truth): return None if truth is None else not truth
def append(rows, row): return rows + [row]
def successor(n): return n + 1
def spelled(n): return n * 10**30
def root(n):
    if n < 0: raise Refused("negative")
    return n
def mistyped(n): return n / 1
def endless(n): return 1 + endless(n)
def hungry(n):
    kept = []
    while True: kept.append(b"x" * 1000000)
class Loud:
    def Shout(self, text, numbers): return text + str(len(numbers))
