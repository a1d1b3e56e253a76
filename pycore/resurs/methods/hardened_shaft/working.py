"""The working: each step from the profile to the gain, with its numbers put in."""

import numpy as np

from resurs.core.result import Result
from resurs.mechanics.hardening_gain import influence_factor
from resurs.mechanics.residual import core_stress, smooth_stress
from resurs.methods.hardened_shaft.part import Part
from resurs.methods.hardened_shaft.profiles import measured_body
from resurs.methods.hardened_shaft.stresses import Treatment
from resurs.words.text import _, formula, joined
from resurs.words.units import MM, MPA, figure


def redistribution(result: Result, part: Part, best: Treatment) -> None:
    values = part.values
    if best.layer:
        surface = float(smooth_stress(best.layer, part.diameter, part.bore, np.zeros(1))[0])
        core = core_stress(best.layer, part.diameter, part.bore)
        measured_core = core_stress(best.layer, *measured_body(values))
        at_surface = surface - core
        result.add("surface_stress_mpa", surface, _("Surface stress, smooth part"), "σ(0)", unit=MPA)
        result.add("core_stress_mpa", core, _("Core stress, smooth part"), "σ_(c)", unit=MPA)
        result.step(
            _("Initial strain"),
            formula("σ_(c) = −(∫σ dA)/A_(c) = {core}", core=figure(measured_core)),
            formula(
                "−E·ε_(0)(0)/(1 − ν) = σ(0) − σ_(c) = {measured} − {core} = {layer}",
                measured=figure(at_surface + measured_core),
                core=figure(measured_core, term=True),
                layer=figure(at_surface),
            ),
            note=_("Below the last measured depth the initial strain is zero, and the core balances the layer."),
        )
        if values["youngs_modulus_mpa"] is not None and values["poisson"] is not None:
            strain = -(1 - values["poisson"]) / values["youngs_modulus_mpa"] * at_surface
            result.add("surface_initial_strain", strain, _("Initial strain at the surface"), "ε_(0)(0)")
        result.step(
            _("Smooth part"),
            formula(
                "σ(0) = E·(ε̄ − ε_(0)(0))/(1 − ν) = {core} + {layer} = {surface}",
                core=figure(core),
                layer=figure(at_surface, term=True),
                surface=figure(surface),
            ),
        )
    if best.section:
        result.add("root_stress_mpa", best.section.stress[0], _("Residual stress at the root"), "σ_(root)", unit=MPA)
    if not (best.section and best.layer):
        return
    root = formula("σ_(root) = {root}", root=figure(best.section.stress[0]))
    if values["solver"] == "fe":
        unknowns = (part.shape_model if part.after else part.model).unknowns
        note = _("The initial strain follows the depth below the original cylinder.")
        if part.after:
            note = _("The initial strain follows the distance from the finished surface.")
        elements = _("Axisymmetric quadratic finite elements. Unknowns: {n}.", n=unknowns)
        result.step(_("Notch"), root, note=joined([note, elements]))
    else:
        added = formula("Δσ = ∫σ(R cos v)·(1.273 cos v + 0.868 v sin v − 0.118 sin v sin 2v) dv")
        result.step(_("Notch"), added, root, note=_("The added stress decays as R²/y² below the original surface."))


def criterion(result: Result, part: Part, best: Treatment) -> None:
    values, kt = part.values, part.kt
    psi, base = influence_factor(kt), values["base_limit_mpa"]
    gain, limit = part.gain_and_limit(best.mean)
    result.add("critical_depth_mm", part.critical_depth, _("Critical depth"), "t", unit=MM)
    if part.meshed:
        result.add("kt_tension", part.model.kt_tension, _("Stress concentration factor in tension"))
    result.add("psi", psi, _("Influence factor"), "ψ")
    result.add("section_diameter_mm", part.section_diameter, _("Smallest diameter"), "D_(1)", unit=MM, digits=4)

    hollowness = part.bore / part.section_diameter
    result.step(
        _("Depth of the non-propagating crack"),
        formula(
            "D_(1) = D − 2·h = {D} − 2·{h} = {D1}",
            D=figure(part.diameter),
            h=figure(part.outline.depth),
            D1=figure(part.section_diameter),
        ),
        formula(
            "t = 0.0216·D_(1)·(1 − 0.04q² − 0.54q³) = 0.0216·{D1}·(1 − {square} − {cube}) = {t}",
            D1=figure(part.section_diameter),
            square=figure(0.04 * hollowness**2),
            cube=figure(0.54 * hollowness**3),
            t=figure(part.critical_depth),
        ),
        note=formula("q = d/D_(1) = {q}", q=figure(hollowness)),
    )
    if best.section:
        result.step(
            _("Mean residual stress"), formula("σ̄ = (2/π)·∫σ(ξt)/√(1 − ξ²) dξ = {mean}", mean=figure(best.mean))
        )
    lines = [formula("ψ = 0.612 − 0.081·K_(t) = 0.612 − 0.081·{kt} = {psi}", kt=figure(kt), psi=figure(psi))]
    if gain is not None:
        mean = figure(best.mean, term=True)
        lines.append(formula("Δσ_(−1) = −ψ·σ̄ = −{psi}·{mean} = {g}", psi=figure(psi), mean=mean, g=figure(gain)))
        if limit is not None:
            added = figure(gain, term=True)
            lines.append(formula("σ_(−1) + Δσ_(−1) = {a} + {b} = {c}", a=figure(base), b=added, c=figure(limit)))
    computed = _("K_(t) is from the finite-element model in bending.") if values["kt"] is None else None
    result.step(_("Gain in the fatigue limit"), *lines, note=computed)
