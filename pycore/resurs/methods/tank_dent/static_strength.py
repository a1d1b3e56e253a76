"""The method judges fatigue alone. This says so, and warns where the plain wall may yield under the liquid."""

import numpy as np

from resurs.core.result import Result
from resurs.mechanics import dent
from resurs.methods.tank_dent.survey import Survey
from resurs.words.text import _, joined
from resurs.words.units import Quantity

_USUAL_YIELD = 235.0  # MPa, of the mildest tank steel
_ABOVE_SEAM_M = 0.3  # a course is held in at its lower seam, and is most stressed about this far above it


def check_wall(result: Result, survey: Survey) -> None:
    stated, hoop = survey.values["yield_strength_mpa"], _highest_hoop_stress(survey)
    numbers = {"hoop": Quantity(hoop, "mpa"), "strength": Quantity(stated or _USUAL_YIELD, "mpa")}
    if stated:
        found = _(
            "Where its thickness is given, the plain wall carries up to {hoop}, against a yield strength of {strength}."
        )
    else:
        found = _(
            "Where its thickness is given, the plain wall carries up to {hoop}. No yield strength is given, "
            "and a mild steel has {strength}."
        )
    message = joined([found.fill(**numbers), _("The wall's static strength is not checked to any code.")])
    brief = _("The plain wall may yield at the highest fill: it carries {hoop}.", **numbers)
    result.weigh("static-strength", hoop > (stated or _USUAL_YIELD), message, brief)


def _highest_hoop_stress(survey: Survey) -> float:
    """Beside each dent, and in each course."""
    levels, walls = survey.gauge_level_m, survey.thickness
    if (courses := survey.values["courses"]) is not None:
        bottoms = survey.wall.tops / 1000 - courses["height_m"]
        levels, walls = np.append(levels, bottoms + _ABOVE_SEAM_M), np.append(walls, courses["thickness_mm"])
    heads = np.maximum(survey.service.highest - levels, 0)
    pressures = dent.liquid_pressure(survey.values["density_kg_m3"], heads)
    return float(np.max(dent.hoop_stress(pressures, survey.diameter, walls)))
