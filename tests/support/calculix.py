"""Writes CalculiX decks of shell plates whose joint carries a load that statics gives. Units: mm and N."""

import subprocess

import numpy as np

# Where an element's nodes lie in a grid of half steps.
SHAPES = {
    "S4": [[(0, 0), (2, 0), (2, 2), (0, 2)]],
    "S8R": [[(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]],
    "S6": [[(0, 0), (2, 0), (2, 2), (1, 0), (2, 1), (1, 1)], [(0, 0), (2, 2), (0, 2), (1, 1), (1, 2), (0, 1)]],
}


class Deck:
    def __init__(self, element="S8R"):
        self.element, self.nodes, self.cards, self.steps, self.count = element, {}, [], [], 0

    def node(self, place):
        """Plates that meet share their nodes."""
        return self.nodes.setdefault(tuple(np.round(place, 5) + 0.0), len(self.nodes) + 1)

    def plate(self, name, surface, across, up, thickness):
        """`surface` maps the unit square to the plate."""
        self.cards.append(f"*ELEMENT, TYPE={self.element}, ELSET={name}")
        for i, j in np.ndindex(across, up):
            for shape in SHAPES[self.element]:
                self.count += 1
                nodes = (self.node(surface((i + a / 2) / across, (j + b / 2) / up)) for a, b in shape)
                self.cards.append(", ".join(map(str, (self.count, *nodes))))
        self.cards += [f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL", str(thickness)]

    def clamp(self, where):
        self.cards += ["*BOUNDARY", *(f"{number}, 1, 6" for place, number in self.nodes.items() if where(*place))]

    def step(self, edge, count, force):
        """A load case: `force` in all, spread evenly over the `count` elements along `edge`."""
        shares = {}
        for i in range(count):
            for half, share in enumerate((1 / 2, 0, 1 / 2) if self.element == "S4" else (1 / 6, 4 / 6, 1 / 6)):
                if share:
                    node = self.node(edge((i + half / 2) / count))
                    shares[node] = shares.get(node, 0) + share / count
        loads = [
            f"{n}, {axis}, {part * share:.6f}" for n, share in shares.items() for axis, part in enumerate(force, 1)
        ]
        self.steps += ["*STEP", "*STATIC", "*CLOAD, OP=NEW", *loads, "*EL FILE, OUTPUT=3D", "S", "*END STEP"]

    def text(self):
        nodes = (f"{number}, {x:.5f}, {y:.5f}, {z:.5f}" for (x, y, z), number in self.nodes.items())
        steel = ("*MATERIAL, NAME=STEEL", "*ELASTIC", "210000, 0.3")
        return "\n".join(["*NODE", *nodes, *steel, *self.cards, *self.steps, ""])

    def solve(self, folder):
        (folder / "model.inp").write_text(self.text())
        subprocess.run(["ccx", "model"], cwd=folder, check=True, capture_output=True, timeout=120)
        return folder / "model.frd"


def stem(u, v):
    return 200 * u, 100 * v, 0


def tee(element="S8R", count=10):
    """A stem 200 long, 100 high and 10 thick, on the middle of a base that spans 160 between clamped edges."""
    deck = Deck(element)
    deck.plate("STEM", stem, count, count, 10)
    deck.plate("BASE", lambda u, v: (200 * u, 0, 160 * v - 80), count, count, 16)
    deck.clamp(lambda x, y, z: abs(z) == 80)
    return deck


JOINT = {"weld": "double-fillet", "thickness": 10, "allowable": 150, "normal": [0, 1, 0]}
JOINT |= {"path": [[0, 0, 0], [200, 0, 0]], "results": "model.frd"}


def loaded(deck, *forces):
    for force in forces or [(40_000, 60_000, 2000)]:
        deck.step(lambda u: stem(u, 1), 6, force)
    return deck
