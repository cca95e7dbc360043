"""Reads the plain declarations of the C headers."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Variable:
    type: str  # without const, blanks and the prefix kindling_, as in "char**"
    name: str


@dataclass(frozen=True)
class Function:
    result: str
    name: str  # without the prefix
    arguments: list[Variable]


def plain(type_name: str) -> str:
    return re.sub(r"kindling_(const_)?(int_)?|\bconst\b|\s", "", type_name)


def variables(declaration: str) -> list[Variable]:
    if callback := re.search(r"\(\*(\w+)\)", declaration):
        return [Variable("callback", callback[1])]
    first, *others = declaration.split(",")
    kind, name = re.split(r"(?=\b\w+\s*$)", first.strip())
    base = plain(kind).rstrip("*")
    return [Variable(plain(kind), name)] + [
        Variable(base + "*" * other.count("*"), other.strip("* \n")) for other in others
    ]


class Header:
    def __init__(self, text: str) -> None:
        text = re.sub(r"/\*.*?\*/|#.*?\n", "", text, flags=re.S)
        self.enums = [
            re.findall(r"\w+", body) for body in re.findall(r"enum \{(.*?)\}", text, re.S)
        ]
        self.structs = {
            name: [variable for line in body.split(";")[:-1] for variable in variables(line)]
            for name, body in re.findall(r"struct kindling_(\w+) \{(.*?)\}", text, re.S)
            if name != "error"
        }
        self.functions = [
            Function(plain(result), name, [variables(one)[0] for one in arguments.split(",")])
            for result, name, arguments in re.findall(
                r"KINDLING_API ([^(]*?)kindling_(\w+)\((.*?)\);", text, re.S
            )
        ]
