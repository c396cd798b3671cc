"""Rewrites a function's syntax tree, so that its calls, subscripts and branches pass through the hooks."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from copy import deepcopy
from itertools import count
from typing import Any

#: The free variable through which rewritten code reaches the module `hooks`.
HOOKS = "_feasibly_hooks"
_RESULT, _TEST = "_feasibly_result", "_feasibly_test"
#: These mean something else inside a lambda.
_BOUND_TO_FRAME = (ast.NamedExpr, ast.Yield, ast.YieldFrom, ast.Await)
_sites = count()


class Rewriter(ast.NodeTransformer):
    def __init__(self, function: ast.AST) -> None:
        declarations = [node for node in ast.walk(function) if isinstance(node, (ast.Global, ast.Nonlocal))]
        self.shared_names = {name for node in declarations for name in node.names}
        self._locals: set[str] = set()
        #: Whether a call may leave a mark that a branch not taken must not leave.
        self.has_effects = bool(declarations) or any(
            isinstance(node, ast.Delete) or isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            for node in ast.walk(function)
        )

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        for at, statement in enumerate(node.body):
            tail = _with_one_return(node.body[at:]) if isinstance(statement, ast.If) else None
            if tail and self._only_assigns(tail):
                node.body[at:] = [*tail, *_parse(f"return {_RESULT}", statement)]
                break
        outer = self._locals
        self._locals = {name for one in node.body for name in _assigned(one)} - self.shared_names
        self.generic_visit(node)
        self._locals = outer
        return node

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        return node

    def visit_Assert(self, node: ast.Assert) -> Any:
        """Unless a handler may catch it, it decides no value, and is left to the calls that check the trace."""
        guarded: Any = _parse(f"if {HOOKS}.is_handling(): pass", node)[0]
        guarded.body = [self.generic_visit(node)]
        return guarded

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        node.func = _hook("adapt", node.func, node.func)
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        self.generic_visit(node)
        if node.attr.startswith("__"):
            return node
        if isinstance(node.ctx, ast.Load):
            return _hook("attribute", node, node.value, ast.Constant(node.attr))
        node.value = _hook("assigning", node, node.value, ast.Constant(node.attr))
        return node

    def visit_MatchValue(self, node: ast.AST) -> ast.AST:
        return node

    def visit_Assign(self, node: ast.Assign) -> Any:
        target = node.targets[0]
        name = target.value.id if isinstance(target, ast.Subscript) and isinstance(target.value, ast.Name) else None
        self.generic_visit(node)
        return [*_parse(f"{name} = {HOOKS}.writable({name})", node), node] if name in self._locals else node

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        if not isinstance(node.ctx, ast.Del):
            node.value = _hook("Subscripted", node, node.value)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        self.generic_visit(node)
        if not isinstance(node.target, ast.Name) or node.target.id in self.shared_names:
            return node
        name = node.target.id
        return [*_parse(f"{name} = {HOOKS}.writable({name}, is_update=True)", node), node]

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        return _hook("negate", node, node.operand) if isinstance(node.op, ast.Not) else node

    def visit_Compare(self, node: ast.Compare) -> Any:
        middle = [inner for operand in node.comparators[:-1] for inner in ast.walk(operand)]
        if not middle or any(isinstance(inner, (ast.Call, *_BOUND_TO_FRAME)) for inner in middle):
            return self.generic_visit(node)
        lefts = [node.left, *deepcopy(node.comparators[:-1])]
        links = [ast.Compare(left, [op], [right]) for left, op, right in zip(lefts, node.ops, node.comparators)]
        return self.visit(ast.copy_location(ast.BoolOp(ast.And(), list(links)), node))

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.AST:
        is_movable = _is_movable(node)
        self.generic_visit(node)
        if not is_movable:
            return node
        result = node.values[-1]
        for test in reversed(node.values[:-1]):
            sides = [result, ast.Name(_TEST, ast.Load())]
            result = _choice(node, test, *(sides if isinstance(node.op, ast.And) else sides[::-1]))
        return result

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        is_movable = _is_movable(node)
        self.generic_visit(node)
        return _choice(node, node.test, node.body, node.orelse) if is_movable else node

    def visit_If(self, node: ast.If) -> Any:
        if not self._only_assigns([node]):
            return self.generic_visit(node)
        sides = [*node.body, *node.orelse]
        names = sorted({name for statement in sides for name in _assigned(statement)})
        updates = [inner.target for side in sides for inner in ast.walk(side) if isinstance(inner, ast.AugAssign)]
        updated = sorted({target.id for target in updates if isinstance(target, ast.Name)})
        self.generic_visit(node)
        site = next(_sites)
        branch, targets = f"_feasibly_branch_{site}", f"[{', '.join(names)}]"
        statements: list[Any] = _parse(
            f"{branch} = {HOOKS}.Branch({site}, ..., {names}, {updated}, locals())\n"
            f"if {branch}.takes_body: pass\n"
            f"if {branch}.is_split: {targets} = {branch}.switch(locals())\n"
            f"if {branch}.takes_else: pass\n"
            f"if {branch}.is_split: {targets} = {branch}.join(locals())",
            node,
        )
        statements[0].value.args[1] = node.test
        statements[1].body = node.body
        statements[3].body += node.orelse
        return statements

    def visit_Try(self, node: ast.Try) -> ast.AST:
        self.generic_visit(node)
        for handler in node.handlers:
            handler.body[:0] = _parse(f"{HOOKS}.note_handled()", handler)
        if node.handlers:
            watched: Any = _parse(f"with {HOOKS}.handling(): pass", node)[0]
            watched.body, node.body = node.body, [watched]
        return node

    def _only_assigns(self, statements: list[ast.stmt]) -> bool:
        """Whether they can be run where they should not be, and be undone by a merge."""
        def is_harmless(statement: ast.stmt) -> bool:
            if isinstance(statement, (ast.If, ast.For)):
                return self._only_assigns(statement.body + statement.orelse)
            is_assignment = isinstance(statement, (ast.Assign, ast.AugAssign, ast.AnnAssign, ast.Pass))
            inner = list(ast.walk(statement))
            sets_attribute = any(isinstance(one, ast.Attribute) and isinstance(one.ctx, ast.Store) for one in inner)
            is_private = not any(name in self.shared_names or name.startswith("__") for name in _assigned(statement))
            return is_assignment and is_private and not sets_attribute and _is_movable(statement)

        return all(map(is_harmless, statements))


def _with_one_return(statements: list[ast.stmt]) -> list[ast.stmt] | None:
    """The same, but with each `return` as an assignment to the result. None unless every way ends in one."""
    for at, statement in enumerate(statements):
        if isinstance(statement, ast.Return):
            assignment: Any = _parse(f"{_RESULT} = None", statement)[0]
            assignment.value = statement.value or assignment.value
            return [*statements[:at], assignment]
        if isinstance(statement, ast.If) and any(isinstance(inner, ast.Return) for inner in ast.walk(statement)):
            body, orelse = _with_one_return(statement.body), _with_one_return(statement.orelse + statements[at + 1:])
            if not (body and orelse):
                return None
            return [*statements[:at], ast.copy_location(ast.If(statement.test, body, orelse), statement)]
    return None


def _assigned(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    if not isinstance(node, (ast.comprehension, ast.Lambda, ast.FunctionDef, ast.ClassDef)):
        for child in ast.iter_child_nodes(node):
            yield from _assigned(child)


def _is_movable(node: ast.AST) -> bool:
    return not any(
        isinstance(inner, _BOUND_TO_FRAME) or isinstance(inner, ast.Name) and inner.id in ("super", "locals", "eval")
        for inner in ast.walk(node)
    )


def _choice(origin: ast.AST, test: ast.expr, *sides: ast.expr) -> ast.expr:
    parameters = ast.arguments([], [ast.arg(_TEST)], None, [], [], None, [])
    return _hook("choose", origin, ast.Constant(next(_sites)), test, *(ast.Lambda(parameters, side) for side in sides))


def _hook(name: str, origin: ast.AST, *arguments: ast.expr) -> ast.expr:
    function = ast.Attribute(ast.Name(HOOKS, ast.Load()), name, ast.Load())
    return ast.copy_location(ast.Call(function, list(arguments), []), origin)


def _parse(text: str, origin: ast.AST) -> list[ast.stmt]:
    """Statements that count as standing on the first line of `origin`."""
    module = ast.parse(text)
    for node in ast.walk(module):
        vars(node).update(dict.fromkeys(["lineno", "end_lineno"], vars(origin)["lineno"]))
        vars(node).update(col_offset=0, end_col_offset=0)
    return module.body
