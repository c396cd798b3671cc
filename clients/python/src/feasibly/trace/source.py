"""Finds a function's source, and compiles a rewritten copy of it."""

from __future__ import annotations

import ast
import dis
import inspect
import linecache
import sys
from copy import deepcopy
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from .rewrite import HOOKS, Rewriter

#: The instructions that do not depend on what else was compiled with a function.
_TELLING = ("BINARY", "INPLACE", "UNARY", "COMPARE", "LOAD_FAST", "LOAD_SMALL", "STORE", "RETURN")


class Rewritten(NamedTuple):
    code: CodeType
    has_effects: bool
    shared_names: set[str]


def rewritten(function: FunctionType) -> Rewritten | None:
    """None if there is no source, or it is no longer what was compiled."""
    code, scopes = function.__code__, function.__qualname__.split(".")
    classes = [name for name, after in zip(scopes, scopes[1:]) if "<locals>" not in (name, after)]
    return _rewritten(code, code.co_filename, classes[-1] if classes and classes[-1].isidentifier() else "_")


@lru_cache(maxsize=1024)
def _rewritten(code: CodeType, file: str, class_name: str) -> Rewritten | None:
    for candidate in _functions_in(_text_of(file)).get(code.co_firstlineno, []):
        node = deepcopy(candidate)
        try:
            if _fingerprint(_compile(node, code, class_name)) == _fingerprint(code):
                rewriter = Rewriter(node)
                copy = _compile(rewriter.visit(node), code, class_name)
                return Rewritten(copy, rewriter.has_effects, rewriter.shared_names)
        except (SyntaxError, ValueError, RecursionError):
            continue
    return None


def _text_of(file: str) -> str:
    arguments = getattr(sys, "orig_argv", [])
    if file == "<string>" and "-c" in arguments[:-1]:
        return str(arguments[arguments.index("-c") + 1])
    linecache.checkcache(file)
    return "".join(linecache.getlines(file))


@lru_cache(maxsize=32)
def _functions_in(text: str) -> dict[int, list[Any]]:
    """By the line on which each starts, with its decorators."""
    found: dict[int, list[Any]] = {}
    try:
        nodes = list(ast.walk(ast.parse(text)))
    except (SyntaxError, ValueError, RecursionError):
        return found
    for node in nodes:
        if isinstance(node, (ast.FunctionDef, ast.Lambda)):
            found.setdefault([*getattr(node, "decorator_list", []), node][0].lineno, []).append(node)
    return found


def _compile(node: Any, original: CodeType, class_name: str) -> CodeType:
    """In a scope with the same free variables, and in a class that mangles names alike. That scope never runs."""
    node.args.defaults, node.args.kw_defaults = [], [None] * len(node.args.kwonlyargs)
    if isinstance(node, ast.FunctionDef):
        node.name, node.decorator_list = "_feasibly_copy", []
    module: Any = ast.parse(f"class {class_name}:\n def scope({', '.join((HOOKS, *original.co_freevars))}): pass")
    module.body[0].body[0].body = [node if isinstance(node, ast.FunctionDef) else ast.Expr(node)]
    for inner in ast.walk(ast.fix_missing_locations(module)):
        # The extents of new nodes and old ones need not fit together, and only their first lines are read.
        vars(inner).update(col_offset=0, end_col_offset=0, end_lineno=getattr(inner, "lineno", 1))
    code: CodeType = compile(module, original.co_filename, "exec", dont_inherit=True)
    for _ in range(3):
        code = [constant for constant in code.co_consts if inspect.iscode(constant)][-1]
    return code.replace(co_name=original.co_name)


def _fingerprint(code: CodeType) -> list[Any]:
    steps = [(step.opname, step.arg) for step in dis.get_instructions(code) if step.opname.startswith(_TELLING)]
    loaded = [step.argval for step in dis.get_instructions(code) if step.opcode in dis.hasconst]
    constants = [_fingerprint(one) if inspect.iscode(one) else one for one in loaded if "<locals>" not in str(one)]
    return [code.co_names, code.co_varnames, steps, constants]
