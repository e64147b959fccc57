# Only the arguments matter here, so every function has the same answer.
def of_int(a):
    return True


def of_bool(a):
    return True


def of_string(a):
    return True


def of_list(a):
    return True


def of_lists(a):
    return True


def of_pair(a):
    return True


def of_pairs(a):
    return True


def of_option(a):
    return True


def of_options(a):
    return True


def of_decimals(a):
    return True


def of_limbs(a):
    return True


def of_decimal(a):
    return True


def of_bits(a):
    return True


def of_natural(a):
    return True


def two_ints(a, b):
    return True


def two_strings(a, b):
    return True


def two_limbs(a, b):
    return True


def two_bits(a, b):
    return True


def two_lists(a, b):
    return True


def mixed(a, b, c, d):
    return True
