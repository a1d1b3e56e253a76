"""Every declared input of every method, with cases that use it, and ways to change it."""

import copy
import importlib
import json
import math
import random
from functools import cache
from typing import NamedTuple
from unittest import mock

import resurs
from resurs.cases.case import Case
from resurs.core.inputs import Choice, Either, Field, Flag, Number, Table
from resurs.core.validation import settings, used_fields
from resurs.display import sections, svg
from resurs.methods import METHOD_IDS, find_method
from support.cases import case, rows, varied

# Variations on the examples, so that between them they use every input and column.
_MORE = {
    "hardened-shaft": [
        ("shoulder", {"depth_scale": 1.2, "fracture_strength_mpa": 1500, "youngs_modulus_mpa": 206000}),
        ("threaded-pipe", {"treatments": None, "mean_residual_stress_mpa": -150}),
        ("relief-groove", {"flank_angle_deg": 40}),
    ],
    "hardening-factor": [("gear", {"amplitude_ratio": 1.1})],
    "pipe-crack": [
        ("trunk", {"solver": "monte-carlo", "paths": 3000, "seed": 4, "diameter_cov": 0.01}),
        ("pressure-log", {"shutdowns_per_year": 20, "max_pressure_mpa": 7.4}),
    ],
    "sn-curve": [("knee", {"slope": 6}), ("weld", {"weld_class": "dnv-d", "thickness_mm": 40})],
    "spindle-preload": [],
    "staircase": [],
    "tank-dent": [
        ("survey", {"yield_strength_mpa": 345}),
        ("logged", {"log_days": 365}),
        ("measured", {"smoothing_mm": 40}),
    ],
    "variable-load": [
        ("weld", {"cut_off_cycles": 1e8, "yield_strength_mpa": 355}),
        ("weld", {"mean_stress_rule": "fkm", "mean_stress_sensitivity": 0.1, "wanted_blocks": None}),
    ],
}
_DENT = "depth_mm height_mm width_mm thickness_mm elevation_m position_m"
_MORE["tank-dent"] += [
    ("survey", {"dents": rows(f"{_DENT} {column}", (20, 1000, 1200, 7, 3, 8, value))})
    for column, value in (("min_size_mm", 900), ("tilt_deg", 20))
]


class Place(NamedTuple):
    """An input, or a column of one."""

    method: str
    field: Field
    table: Table | None = None

    @property
    def name(self):
        return f"{self.table.name}.{self.field.name}" if self.table else self.field.name

    @property
    def input(self):
        return (self.table or self.field).name

    def __str__(self):
        return f"{self.method}/{self.name}"

    def cells(self, inputs):
        """What the case states here."""
        given = inputs.get(self.input)
        if given is None or self.table is None:
            return [] if given is None else [given]
        return [row[self.field.name] for row in given if row.get(self.field.name) is not None]

    def is_used_by(self, inputs):
        method = find_method(self.method)
        values = settings(method, Case.from_dict(case(self.method, **inputs)).inputs)
        return any(field.name == self.input for field in used_fields(method, values))

    def changed(self, inputs, change):
        """The inputs with `change` applied to each stated value here; to None, if none is."""
        inputs = copy.deepcopy(inputs)
        stated = bool(self.cells(inputs))
        for holder in inputs[self.input] if self.table else [inputs]:
            if holder.get(self.field.name) is not None or not stated:
                holder[self.field.name] = change(holder.get(self.field.name))
        return inputs


def places(kind=Field):
    for method in METHOD_IDS:
        for field in find_method(method).fields:
            own = [Place(method, c, field) for c in field.columns] if isinstance(field, Table) else []
            for place in own or [Place(method, field)]:
                if isinstance(place.field, kind) and not isinstance(place.field, Either):
                    yield place


@cache
def bases(method):
    """The inputs of the method's examples, and of the variations."""
    examples = [(name, {}) for name in find_method(method).examples]
    cases = (varied(method, name, **changes) for name, changes in examples + _MORE.get(method, []))
    return [{name: _as_rows(given) for name, given in Case.from_dict(data).inputs.items()} for data in cases]


def _as_rows(given):
    return rows(" ".join(given), *zip(*given.values(), strict=True)) if isinstance(given, dict) else given


def _takes_seconds(inputs):
    return "grid" in inputs or len(inputs.get("dents", ())) > 5


def sample(items, place, count):
    """So many of the cases, quick ones first, and always the same for one place. With no `count`, all."""
    return sorted(random.Random(str(place)).sample(items, len(items)), key=_takes_seconds)[:count]


def another(place, value):
    """A value for this place that is not `value` or, if that is None, the default."""
    field, chance = place.field, random.Random(str(place))
    value = field.default if value is None else value
    if isinstance(field, Choice):
        return chance.choice([option for option in field.options if option != (value or next(iter(field.options)))])
    if isinstance(field, Flag):
        return not value
    if not isinstance(field, Number):
        return f"{value or ''}x"
    if value:
        smaller = value * chance.uniform(0.85, 0.95)
        other = smaller if smaller >= (field.at_least or -math.inf) else value * 1.1
        return math.floor(other) - (math.floor(other) == value) if field.whole else other
    seen = [cell for inputs in bases(place.method) for cell in place.cells(inputs) if cell]
    return 0.9 * seen[0] if seen else math.sqrt(math.prod(field.usual or field.tested or (1, 4)))


def outcome(method, inputs):
    """The result, or None if the case is refused."""
    return _outcome(method, json.dumps(inputs, sort_keys=True))


@cache
def _outcome(method, inputs):
    try:
        # The comparisons round a crack's life take most of its time, and add only notes.
        with mock.patch.object(importlib.import_module("resurs.methods.pipe_crack.assess"), "_studies", _no_studies):
            return resurs.run(case(method, **json.loads(inputs)))
    except resurs.InputError:
        return None


def _no_studies(result, *_arguments):
    yield from ()
    return result


def all_that_is_shown(result):
    whole, detail = sections.with_detail(result, result.focus)
    drawn = [svg.drawing(chart) for chart in whole.charts]
    return result.to_dict(), sections.working(whole), detail, drawn, [str(offer.inputs) for offer in result.offers]
