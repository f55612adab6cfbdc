"""A pocket calculator for the working. It shares no code with headloss."""

import ast
import math
import operator
import re

import pytest

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def calculate(text):
    text = (
        re.sub(r"(?<=\d) (?=\d{3})", "", text)
        .replace("×", "*")
        .replace("^", "**")
        .replace("π", repr(math.pi))
    )
    return _value(ast.parse(text.replace(",", "."), mode="eval").body)


def _value(node):
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](_value(node.left), _value(node.right))
    if isinstance(node, ast.UnaryOp):
        return -_value(node.operand)
    if isinstance(node, ast.Call):
        assert node.func.id == "log10"
        return math.log10(_value(node.args[0]))
    return node.value


def check_working(steps):
    """Every line of numbers comes to the result beside it. Returns how many lines there were."""
    lines = [step for step in steps if step.numbers]
    for step in lines:
        stated = calculate(re.match(r"[-\d.,e ]*\d", step.result)[0])
        # A difference keeps the absolute rounding of its terms.
        slack = {"E": 0.02, "ε": 2e-6, "H": 0.02, "p": 0.02}.get(step.equation.partition(" ")[0], 0)
        assert calculate(step.numbers) == pytest.approx(stated, rel=1.5e-3, abs=slack), step
    return len(lines)
