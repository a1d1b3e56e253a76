"""What could make the real gain smaller than the computed one."""

import numpy as np

from resurs.core.result import Offer, Result
from resurs.mechanics.hardening_gain import influence_factor
from resurs.mechanics.residual import smooth_stress
from resurs.methods.hardened_shaft.form import TESTED_DIAMETERS
from resurs.methods.hardened_shaft.part import CHART_POISSON, Part
from resurs.methods.hardened_shaft.profiles import Curve
from resurs.methods.hardened_shaft.published import PIPES
from resurs.methods.hardened_shaft.stresses import Treatment, treated_with
from resurs.methods.hardened_shaft.threads import is_named_thread
from resurs.words.text import Text, _, formula
from resurs.words.units import Quantity, rounded_down

# The published tests span 2.7 to 6.45 by the papers' charts; the finite elements put the lowest at 2.56.
_TESTED_KT = (2.5, 6.45)
# The shares of the gain that are worth a warning: where it is surely too high, and where it only may be.
_OVERSTATED, _UNCERTAIN = 0.05, 0.1
_OPEN_END = 0.1  # a profile that ends above this share of its peak compression was cut short
_FRACTURE_MARGIN = 1.15
# A treatment leaves about two thirds of the yield strength, and few alloys that are treated yield below 200 MPa.
_BEYOND_MEASURED, _LEAST_YIELD = 1.5, 200.0
_LEAST_JOINT = 1.2  # a given Kt under this multiple of the free thread's cannot be that of a loaded joint
_MOST_FACTOR = 3.0  # the largest hardening factor that GOST 25.504 lists for any treatment of a notched part


def check_part(result: Result, part: Part) -> None:
    values = part.values
    if part.shape == "thread":
        _check_joint(result, part)
    _check_kt(result, part)
    _check_coverage(result, part)
    # The range of a diameter that is typed is checked with every other input's.
    if is_named_thread(values) and not TESTED_DIAMETERS[0] <= part.diameter <= TESTED_DIAMETERS[1]:
        result.warn("range-diameter_mm", _("The diameter is outside the tested range."))
    if part.outline.fillet:
        message = _(
            "The bending stress peaks {angle} round the fillet from the smaller diameter. The section is taken through "
            "that point, square to the surface.",
            angle=Quantity(np.degrees(part.slope), "deg", 2),
        )
        result.check("section", "info", message)
    if values["kt"] is None and values["poisson"] is None:
        message = _("Poisson's ratio is not given, so K_(t) is for ν = {nu}.", nu=Quantity(CHART_POISSON))
        result.warn("poisson", message)
    if part.critical_depth >= part.ligament:
        result.warn("wall", _("The wall left at the notch is thinner than the critical depth."))


def _check_joint(result: Result, part: Part) -> None:
    free, joint = part.model.kt, PIPES[0].kt
    if part.kt >= _LEAST_JOINT * free:
        message = _("The given K_(t) is taken as the loaded joint's. The free thread has {kt}.", kt=Quantity(free))
        result.check("joint", "info", message)
        return
    message = _(
        "K_(t) = {kt} is that of a free thread. A nut or coupling bears on the first turns and raises it, to {joint} "
        "in Kirpichev's joint, and the gain falls as K_(t) rises. For a joint, give its own K_(t).",
        kt=Quantity(part.kt),
        joint=Quantity(joint),
    )
    result.warn("joint", message, _("This is for a free thread: in a loaded joint the gain is far smaller."))


def _check_coverage(result: Result, part: Part) -> None:
    tested = _("The published tests cover semicircular grooves and threads, all treated before notching.")
    tested_shape = part.shape not in ("groove", "fillet")
    result.check("coverage", "ok" if tested_shape and part.values["treated"] == "before-notching" else "info", tested)
    if part.after:
        result.say(_("No published test covers treatment after notching."))
    elif not tested_shape:
        result.say(_("No published test covers this shape."))


def _check_reach(result: Result, part: Part, measured: Curve) -> None:
    """Shot and rollers harden to a depth of about their own radius at most, so a deep layer means a blunt tool."""
    sizes = {"radius": Quantity(part.outline.radius, "mm"), "layer": Quantity(measured.layer_depth, "mm", 2)}
    if measured.layer_depth <= part.outline.radius:
        message = _("The root is taken to get the same layer as a smooth surface. The shot or roller must fit it.")
        result.check("reach", "info", message)
        return
    message = _(
        "The root is taken to get the same layer as a smooth surface. Shot or a roller that hardens {layer} deep may "
        "not fit a radius of {radius}, and an untreated root gains little.",
        **sizes,
    )
    result.warn("reach", message, _("This holds only if the tool reaches the root, which is narrow."))


def _check_kt(result: Result, part: Part) -> None:
    kt, psi = Quantity(part.kt), influence_factor(part.kt)
    if psi <= 0:
        message = _("At K_(t) = {kt} the factor ψ is not positive. The tests end at 6.45.", kt=kt)
        result.check("kt", "fail", message)
        return
    if _TESTED_KT[0] <= part.kt <= _TESTED_KT[1]:
        result.check("kt", "ok", _("K_(t) = {kt} is within the range of the published tests.", kt=kt))
    else:
        message = _("K_(t) = {kt} is outside the range of the published tests, 2.5 to 6.45.", kt=kt)
        result.warn("kt", message, _("K_(t) is outside the tested range."))
    if part.meshed and influence_factor(part.model.kt) < (1 - _OVERSTATED) * psi:
        message = _(
            "This shape has K_(t) = {computed}, and {given} was given. Give the theoretical factor, not the "
            "effective one, or leave it empty.",
            computed=Quantity(part.model.kt),
            given=kt,
        )
        caveat = _("The given K_(t) is too low for this shape, which overstates the gain.")
        result.warn("given-kt", message, caveat)


def check_answer(result: Result, part: Part, best: Treatment) -> None:
    gain, limit = part.gain_and_limit(best.mean)
    if best.layer and part.values["solver"] == "formula":
        message = _(
            "Egorov's formula overstated the mean compression by 8–47 % against finite elements, which is the "
            "unsafe side. Use it only for comparison."
        )
        result.warn("solver", message, _("Egorov's formula overstates the gain."))
    if gain is not None and gain < 0:
        if part.values["base_limit_mpa"] is not None and limit is None:
            result.conclude("tension", "fail", _("The residual tension leaves no fatigue limit by this criterion."))
        else:
            message = _("The mean residual stress is tensile. The published tests cover compression only.")
            result.warn("tension", message, _("No test covers residual tension."))
    _check_yield(result, part, best)
    if best.measured and part.after:
        _check_reach(result, part, best.measured)
    if gain is not None and gain > 0:
        _check_ceiling(result, part, max(limit or gain, part.values["wanted_limit_mpa"] or 0))


def _check_yield(result: Result, part: Part, best: Treatment) -> None:
    strength = part.values["yield_strength_mpa"]
    at_notch = float(np.abs(best.section.stress).max()) if best.section else abs(best.mean)
    stress = Quantity(at_notch, "mpa")
    if strength is not None and at_notch > strength:
        message = _(
            "The residual stress at the notch reaches {stress} in size, over the yield strength of {strength}. The "
            "gain is left as it is, since ψ was fitted to elastic stresses. The local criterion counts compression "
            "only up to yield.",
            stress=stress,
            strength=Quantity(strength, "mpa"),
        )
        result.warn("yield", message, _("The notch yields, so the real gain may be smaller."))
    elif strength is not None:
        message = _("The residual stress at the notch stays under the yield strength, {strength}.")
        result.check("yield", "ok", message.fill(strength=Quantity(strength, "mpa", 4)))
    elif best.measured:
        measured = float(np.abs(best.measured.stress).max())
        if at_notch > max(_BEYOND_MEASURED * measured, _LEAST_YIELD):
            message = _(
                "The elastic residual stress at the notch reaches {stress} in size, while the profile has at most "
                "{measured}. The metal may not hold it. Give the yield strength.",
                stress=stress,
                measured=Quantity(measured, "mpa"),
            )
            result.warn("yield", message, _("The notch may yield: give the yield strength."))


def _check_ceiling(result: Result, part: Part, limit: float) -> None:
    """The gain is linear in the residual stress without end, and the metal's strength is not."""
    base = part.values["base_limit_mpa"]
    ceilings = (
        (part.values["yield_strength_mpa"], _("A limit of {limit} is above the yield strength, {ceiling}.")),
        (
            part.values["smooth_limit_mpa"],
            _("A limit of {limit} is above the smooth specimen's, {ceiling}. The part may break away from the notch."),
        ),
        (
            base and _MOST_FACTOR * base,
            _("A limit of {limit} is over three times the untreated one. No usual treatment gives that."),
        ),
    )
    for ceiling, message in ceilings:
        if ceiling is not None and limit > ceiling:
            shown = Quantity(ceiling, "mpa")
            caveat = _("Do not count on a limit above {ceiling}.", ceiling=shown)
            result.warn("ceiling", message.fill(limit=rounded_down(limit, "mpa"), ceiling=shown), caveat)
            return


def check_treatment(result: Result, part: Part, treatment: Treatment) -> None:
    if part.values["source"] == "assumed":
        message = _("The profile is assumed, not measured. Measure it before relying on the gain.")
        result.warn("assumed", message, _("The profile is assumed, not measured."))
    elif treatment.measured:
        _check_sign(result, treatment, treatment.measured)
        _check_start(result, part, treatment, treatment.measured)
        if treatment.layer:
            _check_end(result, part, treatment, treatment.measured)
    if part.values["fracture_strength_mpa"] is not None:
        _check_fracture(result, part, treatment)


def _named(treatment: Treatment, message: Text) -> Text:
    return formula("{name}: {message}", name=treatment.name, message=message) if treatment.name else message


def _check_sign(result: Result, treatment: Treatment, measured: Curve) -> None:
    """A profile typed with the other sign keeps a small tail of the right one, so its largest stress tells."""
    if measured.stress.max() <= max(0, -measured.stress.min()):
        return
    question = _("Was compression typed as positive?")
    message = _("The profile is mainly tensile. Was compression typed as positive? Here it is negative.")
    result.warn("sign", _named(treatment, message), question)
    if not treatment.name:
        turned = {"depth_mm": measured.depth.tolist(), "stress_mpa": (0.0 - measured.stress).tolist()}
        result.offers.append(Offer(_("Reverse the signs"), {"profile": turned}))


def _check_start(result: Result, part: Part, treatment: Treatment, measured: Curve) -> None:
    if measured.depth[0] == 0:
        return
    message = _(
        "The profile starts at {depth}. Its first stress is taken up to the surface.",
        depth=Quantity(measured.depth[0], "mm"),
    )
    halved_at_surface = Curve(np.append(0, measured.depth), np.append(measured.stress[0] / 2, measured.stress))
    if abs(treated_with(part, halved_at_surface).mean - treatment.mean) > _UNCERTAIN * abs(treatment.mean):
        caveat = _("The stress at the surface is not measured, and it matters here.")
        result.warn("profile-start", _named(treatment, message), caveat)
    else:
        result.check("profile-start", "info", _named(treatment, message))


def _check_end(result: Result, part: Part, treatment: Treatment, measured: Curve) -> None:
    if measured.stress[-1] < min(0, _OPEN_END * measured.stress.min()):
        message = _(
            "The profile stops while still in compression, at {stress}. Nothing below it is counted.",
            stress=Quantity(measured.stress[-1], "mpa"),
        )
        result.warn("profile-end", _named(treatment, message), _("The profile stops inside the layer."))
    elif not treatment.name:
        result.check("profile-end", "ok", _("The profile runs past the compressed layer."))
    if measured.depth[-1] <= part.outline.depth and not part.after:
        result.check("layer", "info", _named(treatment, _("The notch cuts through the whole measured layer.")))


def _check_fracture(result: Result, part: Part, treatment: Treatment) -> None:
    curves = [curve.stress for curve in (treatment.measured, treatment.section) if curve]
    if treatment.layer:
        curves.append(smooth_stress(treatment.layer, part.diameter, part.bore, treatment.layer.depth))
    compression = -min([treatment.mean, *(float(stress.min()) for stress in curves)])
    if compression > _FRACTURE_MARGIN * part.values["fracture_strength_mpa"]:
        message = _(
            "Compression reaches {stress}, over 1.15 times the true fracture strength. The metal cannot hold it, "
            "so the gain is overstated.",
            stress=Quantity(compression, "mpa"),
        )
        caveat = _("The metal cannot hold this compression.")
        result.warn("fracture-strength", _named(treatment, message), caveat)
    else:
        message = _("Compression stays under 1.15 times the true fracture strength, {strength}.")
        strength = Quantity(part.values["fracture_strength_mpa"], "mpa", 4)
        result.check("fracture-strength", "ok", _named(treatment, message.fill(strength=strength)))
