"""Lists the annotated functions and the classes of student.py, in the notation of SML."""

import ast
import collections.abc as abc
import contextlib
import enum
import inspect
import io
import json
import sys
import types
import typing
from typing import Any

NONE = type(None)
SIMPLE = {int: "int", float: "float", str: "string", bool: "bool", NONE: "unit", Any: "int"}
CONTAINERS = {list: "list", set: "set", frozenset: "set", abc.Set: "set", abc.Iterable: "list"}
UNIONS = (typing.Union, getattr(types, "UnionType", None))

solution = types.ModuleType("student")
declared: dict[str, str] = {}


class Unsupported(Exception):
    """Says why a function cannot be graded."""


def is_own(of: Any) -> bool:
    return isinstance(of, type) and of.__module__ == solution.__name__


def hints(of: Any) -> dict[str, Any]:
    try:
        return typing.get_type_hints(of, vars(solution))
    except Exception as error:
        raise Unsupported(f"an annotation cannot be read ({error})") from None


def methods(of: type) -> list[Any]:
    own = vars(of).items()
    return [one for name, one in own if inspect.isfunction(one) and not name.startswith("_")]


def is_abstract(of: type) -> bool:
    """A class with methods, unless it lists its fields as a dataclass does."""
    is_data = hasattr(of, "__dataclass_fields__") or issubclass(of, (tuple, enum.Enum))
    return bool(methods(of)) and not is_data and not of.__subclasses__()


def fields(of: type) -> str:
    named = hints(of) or hints(getattr(of, "__init__"))
    parts = [f"{name} : {written(part)}" for name, part in named.items() if name != "return"]
    return "{" + ", ".join(parts) + "}" if parts else ""


def variant(name: str, classes: list[type]) -> str:
    name = name[0].lower() + name[1:]
    if name not in declared:
        declared[name] = ""
        each = [f"{one.__name__} of {fields(one)}".removesuffix(" of ") for one in classes]
        declared[name] = f"datatype {name} = {' | '.join(each)}"
    return name


def own_class(of: type) -> str:
    name = of.__name__[0].lower() + of.__name__[1:]
    if of.__subclasses__():
        return variant(name, of.__subclasses__())
    if name not in declared:
        declared[name] = f"type {name}"
        if issubclass(of, enum.Enum):
            declared[name] = f"datatype {name} = {' | '.join(of.__members__)}"
        elif not is_abstract(of):
            declared[name] += f" = {fields(of) or 'unit'}"
    return name


def union(of: Any, args: tuple[Any, ...]) -> str:
    rest = [one for one in args if one is not NONE]
    if len(rest) > 1 and all(is_own(one) for one in rest):
        aliases = [name for name, one in vars(solution).items() if is_alias(one, rest)]
        text = variant((aliases or ["_or_".join(one.__name__ for one in rest)])[0], rest)
    else:
        text = " | ".join(written(one) for one in rest)
    return f"({text}) option" if len(rest) < len(args) else f"({text})"


def is_alias(value: Any, classes: list[type]) -> bool:
    value = getattr(value, "__value__", value)
    return typing.get_origin(value) in UNIONS and set(typing.get_args(value)) >= set(classes)


def written(of: Any) -> str:
    of = NONE if of is None else getattr(of, "__value__", of)
    origin, args = typing.get_origin(of) or of, typing.get_args(of)
    if isinstance(of, typing.TypeVar):
        return "int"
    if origin in SIMPLE:
        return SIMPLE[origin]
    if origin in UNIONS:
        return union(of, args)
    if is_own(origin):
        return own_class(origin)
    if origin is abc.Callable and args and isinstance(args[0], list):
        return f"({' -> '.join(written(one) for one in [*(args[0] or [None]), args[1]])})"
    if origin in (dict, abc.Mapping):
        return f"({', '.join(written(one) for one in args or (int, int))}) map"
    if origin is tuple and len(args) > 1 and args[1] is not ...:
        return f"({' * '.join(written(one) for one in args)})"
    if origin not in (*CONTAINERS, tuple, abc.Sequence):
        raise Unsupported(f"the grader cannot make values of the type `{of}`")
    item = written(args[0] if args else int)
    if origin is abc.Sequence:
        return f"({item} list | {item} tuple)"
    return f"{item} {CONTAINERS.get(origin, 'tuple')}"


def signature(function: Any, holder: Any = None) -> str:
    named = hints(function)
    parameters = list(inspect.signature(function).parameters.values())[holder is not None:]
    needed = [one for one in parameters if one.default is one.empty]
    if any(one.kind not in (one.POSITIONAL_ONLY, one.POSITIONAL_OR_KEYWORD) for one in needed):
        raise Unsupported("it takes *args, or arguments that must be named")
    if function.__name__ == "__init__":
        named["return"], holder = holder, None
    for name in [one.name for one in needed] + ["return"]:
        if name not in named:
            what = "its result" if name == "return" else f"`{name}`"
            raise Unsupported(f"{what} has no type annotation")
    args = [holder] * (holder is not None) + [named[one.name] for one in needed]
    result = named["return"]
    # A list and a tuple of the same items are the same answer.
    if typing.get_origin(result) is abc.Sequence:
        result = types.GenericAlias(list, typing.get_args(result))
    return " -> ".join(written(one) for one in [*(args or [None]), result])


def stub(node: ast.FunctionDef) -> ast.FunctionDef:
    docstring = node.body[:bool(ast.get_docstring(node))]
    node.body = docstring + ast.parse("raise NotImplementedError").body
    return node


def value(name: str, source: str, function: Any, holder: Any = None) -> str:
    before = dict(declared)
    try:
        return f"val {name} : {signature(function, holder)} {json.dumps(source)}"
    except Unsupported as why:
        declared.clear()
        declared.update(before)
        return f"skip {name} {json.dumps(str(why))}"


def listed_class(node: ast.ClassDef, of: Any) -> list[str]:
    lines = []
    if issubclass(of, BaseException):
        return [f"exception {node.name} {json.dumps(ast.unparse(node))}"]
    if is_abstract(of):
        made = of.__init__ if inspect.isfunction(of.__init__) else None
        name = f"new_{node.name.lower()}"
        bare = f'val {name} : unit -> {written(of)} " "'
        lines.append(value(name, " ", made, of) if made else bare)
        lines += [value(one.__name__, " ", one, of) for one in methods(of)]
        public = [one for one in node.body if isinstance(one, ast.FunctionDef)]
        node.body = [stub(one) for one in public if one.name == "__init__" or one.name[0] != "_"]
    return [f"keep {json.dumps(ast.unparse(node))}", *lines]


def listed(node: ast.stmt) -> list[str]:
    if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
        return [value(node.name, ast.unparse(stub(node)), getattr(solution, node.name))]
    if isinstance(node, ast.ClassDef):
        return listed_class(node, getattr(solution, node.name))
    names = [one.id for one in ast.walk(node) if isinstance(one, ast.Name)]
    made = vars(solution).get(names[0]) if names and isinstance(node, ast.Assign) else None
    is_type = typing.get_origin(made) or isinstance(made, (typing.TypeVar, type))
    if is_type or type(node).__name__ in ("Import", "ImportFrom", "TypeAlias"):
        return [f"keep {json.dumps(ast.unparse(node))}"]
    return []


def main() -> None:
    with open("student.py", encoding="utf-8-sig") as file:
        tree = ast.parse(file.read(), "student.py")
    sys.modules[solution.__name__] = solution
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(tree, "student.py", "exec"), vars(solution))
    lines = [line for node in tree.body for line in listed(node)]
    print(*[f'{line} " "' for line in declared.values()], *lines, sep="\n")


main()
