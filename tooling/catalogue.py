"""The catalogue of functions, read from the built library."""

import ctypes
import enum
from dataclasses import dataclass

from tooling.paths import LIBRARY


class Form(enum.IntEnum):
    NUMBER = 0
    NUMBER_OR_WORD = 1
    WORD = 2
    RANGE = 3
    REST = 4


@dataclass(frozen=True)
class Term:
    name: str
    help: str
    form: Form


@dataclass(frozen=True)
class Function:
    name: str
    help: str
    example: str
    example_result: str
    result: Form
    arguments: list[Term]
    options: list[Term]
    measures: list[Term]

    @property
    def fixed_arguments(self) -> list[Term]:
        return [term for term in self.arguments if term.form != Form.REST]

    @property
    def signature(self) -> str:
        names = [term.name + ("..." if term.form == Form.REST else "") for term in self.arguments]
        return f"{self.name}({'; '.join(names)})"


class _Term(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("help", ctypes.c_char_p), ("form", ctypes.c_int)]


class _Terms(ctypes.Structure):
    _fields_ = [("terms", ctypes.POINTER(_Term)), ("count", ctypes.c_size_t)]

    def read(self) -> list[Term]:
        terms = [self.terms[index] for index in range(self.count)]
        return [Term(term.name.decode(), term.help.decode(), Form(term.form)) for term in terms]


class _Function(ctypes.Structure):
    _fields_ = [
        ("name", ctypes.c_char_p),
        ("help", ctypes.c_char_p),
        ("example", ctypes.c_char_p),
        ("example_result", ctypes.c_char_p),
        ("result", ctypes.c_int),
        ("arguments", _Terms),
        ("options", _Terms),
        ("measures", _Terms),
    ]

    def read(self) -> Function:
        return Function(
            self.name.decode(), self.help.decode(), self.example.decode(),
            self.example_result.decode(), Form(self.result),
            self.arguments.read(), self.options.read(), self.measures.read())


def load() -> list[Function]:
    library = ctypes.CDLL(str(LIBRARY))
    library.qc_function_count.restype = ctypes.c_size_t
    library.qc_function_at.restype = ctypes.POINTER(_Function)
    library.qc_function_at.argtypes = [ctypes.c_size_t]
    return [library.qc_function_at(index).contents.read()
            for index in range(library.qc_function_count())]


def all_options(functions: list[Function]) -> list[Term]:
    return sorted({term for each in functions for term in each.options}, key=lambda t: t.name)


def all_measures(functions: list[Function]) -> list[Term]:
    return list(dict.fromkeys(term for each in functions for term in each.measures))
