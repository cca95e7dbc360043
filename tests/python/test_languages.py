"""Holds C, Fortran and Python against the list of names that the C++ headers declare."""

import dataclasses
import inspect
import re
from pathlib import Path

import kindling
import pytest

ENGINE = Path(__file__).parents[2] / "engine"


def body(header, opening):
    text = (ENGINE / "include/kindling" / header).read_text()
    inside = re.search(re.escape(opening) + r" \{(.*?)\n(\}| private:)", text, re.S)[1]
    return re.sub(r"//.*| = [^;()]*(\(\)\.\w+)?(?=;)", "", inside)


def methods(header, name):
    return set(re.findall(r"\b([a-z_]+)\(", body(header, f"class KINDLING_API {name}")))


def members(header, name):
    return set(re.findall(r"(\w+);", body(header, f"struct {name}")))


SOLVER, MECHANISM = methods("solver.hpp", "Solver"), methods("mechanism.hpp", "Mechanism")


@pytest.mark.parametrize("folder", ["include/kindling", "bindings/fortran"])
def test_c_and_fortran_have_every_call(folder):
    text = "".join(path.read_text() for path in (ENGINE / folder).iterdir()).replace("&\n", "")
    public = " ".join(re.findall(r"\n *(?:public ::|KINDLING_API ).*\n?.*", text))
    found = set(re.findall(r"kindling_(?:mechanism_)?(\w+)[(, \n]", public + " "))
    # The statistics tell which kernels ran, and a host has its own clock.
    assert (SOLVER | MECHANISM) - found == {"kernels", "start_s", "end_s", "warnings"}
    assert {"warning", "reduce"} <= found


def test_python_has_every_call():
    mechanism = kindling.Mechanism("h2.yaml")
    assert {name for name in SOLVER if not hasattr(kindling.Solver, name)} == {"jacobian_pattern"}
    assert [
        n for n in MECHANISM if not hasattr(mechanism, n) and not hasattr(mechanism, n + "s")
    ] == []


def keywords(function):
    return set(inspect.signature(function).parameters)


def fields(*classes):
    return {field.name for kind in classes for field in dataclasses.fields(kind)}


def is_input(name):
    try:
        kindling.Solver("robertson.kpp").production_rates(**{"species": [1, 0, 0], name: "x"})
    except (TypeError, ValueError) as error:
        return "unexpected keyword" not in str(error)
    return True


def test_python_has_every_option_and_result():
    assert keywords(kindling.Solver) - {"mechanism"} == members("options.hpp", "Options")
    assert members("load_options.hpp", "LoadOptions") <= keywords(kindling.Mechanism)
    assert members("reduction.hpp", "ReductionGoal") <= keywords(kindling.reduce)
    assert members("solver.hpp", "Schedule") <= keywords(kindling.Solver.trace)
    assert members("cells.hpp", "Properties") <= fields(kindling.Properties)
    assert members("status.hpp", "Statistics") == fields(kindling.Statistics)
    arrays = {name for name in members("cells.hpp", "Cells") if not is_input(name)}
    assert arrays - fields(kindling.Result) == {"count", "sensitivity_of", "sensitivity_status"}


def test_fortran_has_every_option_and_property():
    text = "".join(path.read_text() for path in (ENGINE / "bindings/fortran").iterdir())
    for call, struct in [
        ("solver_create", ("options.hpp", "Options")),
        ("properties", ("cells.hpp", "Properties")),
    ]:
        arguments = re.search(rf"subroutine kindling_{call}\((.*?)\)", text, re.S)[1]
        assert members(*struct) <= set(re.findall(r"\w+", arguments))
