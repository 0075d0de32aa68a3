"""Prints PyMca's X-ray lines from sodium to uranium.

A row holds the word "line", the symbol, a shell or a family, the beam's energy, the line's energy, and its share of
that shell or family. Energies are in keV. A shell's shares need no beam, so that column is 0.
"""
from PyMca5.PyMcaPhysics.xrf import Elements, KShell, LShell, MShell

SHELLS = {"K": KShell, "L1": LShell, "L2": LShell, "L3": LShell, **{f"M{n}": MShell for n in range(1, 6)}}


def print_lines(symbol, source, beam, names, rates):
    # A table's first columns are the atomic number and the total.
    lines = [(name.rstrip("*"), rate) for name, rate in zip(names, rates) if name[0] in "KLM" and rate > 0]
    total = sum(rate for _, rate in lines)
    for name, rate in lines:
        # CSID leaves out the soft lines within one shell, such as L1-L3, which hardly leave a sample.
        if name.count(name[0]) == 1:
            print("line", symbol, source, beam, Elements.getxrayenergy(symbol, name), rate / total)


for number in range(11, 93):
    symbol = Elements.getsymbol(number)
    for shell, table in SHELLS.items():
        rates = getattr(table, f"Element{shell}ShellRates")[number - 1]
        print_lines(symbol, shell, 0, getattr(table, f"Element{shell}ShellTransitions"), rates)
    # Each beam stays below the edges further in, since these tables know no cascade from them.
    edges = Elements.Element[symbol]["binding"]
    print_lines(symbol, "K", 1.4 * edges["K"], KShell.ElementKShellTransitions, KShell.ElementKShellRates[number - 1])
    if number >= 30:
        beam = 1.4 * edges["L1"]
        rates = Elements.getElementLShellRates(symbol, beam, photoweights=True)
        print_lines(symbol, "L", beam, LShell.ElementLShellTransitions, rates)
    if number >= 57:
        beam = 1.4 * edges["M1"]
        rates = Elements.getElementMShellRates(symbol, beam, photoweights=True)
        print_lines(symbol, "M", beam, MShell.ElementMShellTransitions, rates)
