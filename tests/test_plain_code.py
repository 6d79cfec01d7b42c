"""The rules of style that a linter does not know. docs/development.md gives them."""

import ast
import re

import pytest

from tests.support.designs import ROOT

PACKAGES = ("machine", "rating", "parts", "constructions", "examination", "sizing", "evaluation", "advice", "workflows")
TREES = {file: ast.parse(file.read_text(encoding="utf-8")) for file in sorted(ROOT.glob("cyclogen/**/*.py"))}


def package_of(file):
    return file.relative_to(ROOT / "cyclogen").parts[0]


def nodes_in(package):
    nodes = [(file, node) for file, tree in TREES.items() if package_of(file) == package for node in ast.walk(tree)]
    assert nodes
    return nodes


@pytest.mark.parametrize("package", PACKAGES)
def test_one_assignment_a_line(package):
    packed = [
        f"{file.name}:{node.lineno}"
        for file, node in nodes_in(package)
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple)
    ]
    assert not packed


@pytest.mark.parametrize("package", PACKAGES)
def test_what_another_package_imports_has_a_docstring(package):
    imported = {
        alias.name
        for file, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(package) and package_of(file) != package
        for alias in node.names
    }
    bare = [
        f"{file.name}: {node.name}"
        for file, node in nodes_in(package)
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.col_offset == 0
        if node.name in imported and not ast.get_docstring(node)
    ]
    assert imported and not bare


def test_the_rating_knows_no_construction_by_name():
    for file in ROOT.glob("cyclogen/rating/*.py"):
        assert not re.search(r'two.sided|"cantilever"|stacked|one.piece', file.read_text(encoding="utf-8")), file.name
