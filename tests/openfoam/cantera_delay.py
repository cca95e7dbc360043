"""Prints Cantera's ignition delay for a chemFoam case at constant pressure.

Usage: cantera_delay.py CASE T_K P_PA MOLE_FRACTIONS IGNITION_K
"""

import sys
from pathlib import Path

import cantera as ct
from cantera import ck2yaml


def load(case):
    converted = case / "cantera.yaml"
    ck2yaml.convert(
        str(case / "chemkin/chem.inp"),
        thermo_file=str(case / "chemkin/therm.dat"),
        out_name=str(converted),
        permissive=True,
        quiet=True,
    )
    ct.suppress_thermo_warnings()
    return ct.Solution(converted)


def delay_s(gas, ignition_K):
    reactor = ct.IdealGasConstPressureMoleReactor(gas, clone=False)
    network = ct.ReactorNet([reactor])
    network.preconditioner = ct.AdaptivePreconditioner()
    network.rtol, network.atol = 1e-9, 1e-20
    while ignition_K > reactor.T:
        t, T = network.time, reactor.T
        network.step()
    return t + (network.time - t) * (ignition_K - T) / (reactor.T - T)


if __name__ == "__main__":
    case, T, p, fractions, ignition_K = sys.argv[1:]
    gas = load(Path(case))
    gas.TPX = float(T), float(p), fractions
    print(f"{delay_s(gas, float(ignition_K)):.6g}")
