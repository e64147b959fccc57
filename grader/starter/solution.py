def dedupe(items):
    """The items in their order, each only where it first appears."""
    return list(dict.fromkeys(items))
