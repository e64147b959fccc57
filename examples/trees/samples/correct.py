from collections import namedtuple

Node = namedtuple("Node", "left item right")


def insert(x, tree):
    if tree is None:
        return Node(None, x, None)
    if x < tree.item:
        return tree._replace(left=insert(x, tree.left))
    if x > tree.item:
        return tree._replace(right=insert(x, tree.right))
    return tree


def items(tree):
    return [] if tree is None else items(tree.left) + [tree.item] + items(tree.right)


def sort(xs):
    tree = None
    for x in xs:
        tree = insert(x, tree)
    return items(tree)
