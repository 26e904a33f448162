# Reads a JSON list of Python sources, and prints their syntax trees without docstrings and type annotations.
import ast
import json
import sys

TYPE_FIELDS = {"annotation", "returns", "type_comment", "type_params", "type_ignores", "kind", "ctx"}
TYPE_MODULES = {"typing", "typing_extensions", "collections.abc", "__future__"}
TYPE_BASES = {"Protocol", "TypedDict"}
GENERICS = {"Union", "Optional", "Literal", "Callable", "Dict", "List", "Tuple", "dict", "list", "tuple", "set"}


def name_of(node):
    return getattr(node, "id", None) or getattr(node, "attr", None)


def does_nothing(node):
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)
    if isinstance(node, ast.ImportFrom):
        return node.module in TYPE_MODULES
    if isinstance(node, ast.Import):
        return all(alias.name in TYPE_MODULES for alias in node.names)
    if isinstance(node, ast.If):
        return name_of(node.test) == "TYPE_CHECKING" and not node.orelse
    if isinstance(node, ast.AnnAssign):
        return name_of(node.annotation) == "TypeAlias"
    if isinstance(node, ast.Assign):
        if isinstance(node.value, ast.Subscript):
            return name_of(node.value.value) in GENERICS
        return name_of(getattr(node.value, "func", None)) in ("TypeVar", "ParamSpec", "NewType")
    if isinstance(node, ast.FunctionDef):
        return "overload" in map(name_of, node.decorator_list)
    if isinstance(node, ast.ClassDef):
        return any(name_of(base) in TYPE_BASES for base in node.bases)
    return type(node).__name__ in ("Pass", "TypeAlias")


def tree(node):
    if isinstance(node, list):
        return [tree(each) for each in node if not does_nothing(each)]
    if not isinstance(node, ast.AST):
        return None if node is None else repr(node)
    if isinstance(node, ast.AnnAssign) and node.value:
        return tree(ast.Assign(targets=[node.target], value=node.value))
    if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "cast" and len(node.args) == 2:
        return tree(node.args[1])
    if isinstance(node, ast.If):
        return {"node": "If", "branches": branches_of(node)}
    fields = {name: tree(value) for name, value in ast.iter_fields(node) if name not in TYPE_FIELDS}
    if isinstance(node, (ast.JoinedStr, ast.Compare)):
        fields["whole"] = json.dumps(fields)  # With a part taken out, it is another value.
    return {"node": type(node).__name__, **fields}


def branches_of(condition):
    """As one list, so that any `elif` can be deleted."""
    first = {"node": "Branch", "test": tree(condition.test), "body": tree(condition.body)}
    rest = condition.orelse
    if len(rest) == 1 and isinstance(rest[0], ast.If):
        return [first, *branches_of(rest[0])]
    return [first, {"node": "Else", "body": tree(rest)}] if rest else [first]


def names_in(branch):
    if isinstance(branch, dict) and branch["node"] == "Name":
        yield ast.literal_eval(branch["id"])
    elif isinstance(branch, (dict, list)):
        for child in branch.values() if isinstance(branch, dict) else branch:
            yield from names_in(child)


def without_type_imports(module):
    named = {node.id for node in ast.walk(module) if isinstance(node, ast.Name)}
    types = named - set(names_in(tree(module)))
    for statement in list(module.body):
        if isinstance(statement, (ast.Import, ast.ImportFrom)):
            statement.names = [alias for alias in statement.names if (alias.asname or alias.name) not in types]
            if not statement.names:
                module.body.remove(statement)
    return module


print(json.dumps([tree(without_type_imports(ast.parse(source))) for source in json.loads(sys.stdin.buffer.read())]))
