def dedupe(items):
    return [item for at, item in enumerate(items) if item not in items[:at]]
