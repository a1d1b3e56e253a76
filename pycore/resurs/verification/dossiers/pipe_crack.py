"""What pipe-crack is checked against, and what could not be checked."""

from resurs.core.result import Value
from resurs.mechanics.fracture.diagram import Diagram
from resurs.mechanics.surface_crack import Placement, boundary_factors, stress_intensity
from resurs.verification.records import IMPOSSIBLE, Caveats, Dossier, Expectation, Found, Reference, found, millimetres
from resurs.words.text import _
from resurs.words.units import MPA_SQRT_M, Quantity

_SOURCES = {
    "separate-paths": _(
        "A separate solver, written for this project, with 65,536 simulated pipes and K straight from API 579's tables."
    ),
    "separate-steps": _("A separate implementation, written for this project, with steps of 10 hours."),
    "impossible": IMPOSSIBLE,
}


def _surface_crack(depth_ratio: float, deepest: float, surface: float) -> Reference:
    def compute() -> Found:
        at_depth, at_surface = map(float, boundary_factors(0.2, depth_ratio, 0.25))
        return found(
            Value("deepest", at_depth, _("F at the deepest point")), Value("surface", at_surface, _("F at the surface"))
        )

    return Reference(
        f"newman-raju-{depth_ratio}",
        _("Surface crack in a plate: a/c = 0.2, c/b = 0.25, a/t = {ratio}", ratio=Quantity(depth_ratio)),
        _("Values of Newman and Raju's equation (NASA TM-85793), taken at second hand."),
        (Expectation("deepest", deepest, 1e-5), Expectation("surface", surface, 1e-5)),
        compute,
    )


def _cylinder(inner: bool, sizes: tuple[float, float, float, float], tabulated: float) -> Reference:
    def compute() -> Found:
        deepest = float(stress_intensity(Placement(inner=inner), *sizes)[0])
        return found(Value("deepest_mpa_sqrt_m", deepest, _("K at the deepest point, for 1 MPa"), unit=MPA_SQRT_M))

    title = _("Inner axial crack: D = {d}, t = {t}, a = {a}, c = {c}")
    if not inner:
        title = _("Outer axial crack: D = {d}, t = {t}, a = {a}, c = {c}")
    return Reference(
        "cylinder-" + "-".join(["inner" if inner else "outer", *map(str, sizes)]),
        title.fill(**dict(zip("dtac", map(millimetres, sizes), strict=True))),
        _("API 579's tables 9B.12 and 9B.13, at second hand. Resurs's equation was fitted to them."),
        (Expectation("deepest_mpa_sqrt_m", tabulated, 0.065),),
        compute,
    )


def _diagram() -> Reference:
    def compute() -> Found:
        shape = Diagram(400, 500)
        return found(
            Value("elastic", float(shape.curve(0.8)), _("f at a load ratio of 0.8")),
            Value("plastic", float(shape.curve(1.1)), _("f at a load ratio of 1.1")),
            Value("cut_off", shape.cut_off, _("Load ratio at collapse")),
        )

    return Reference(
        "option-1",
        _("Assessment diagram for strengths of 400 and 500 MPa"),
        _("BS 7910's equations for Option 1, taken at second hand and evaluated separately."),
        (
            Expectation("elastic", 0.7934, 5e-4),
            Expectation("plastic", 0.27796, 5e-4),
            Expectation("cut_off", 1.125, 1e-9),
        ),
        compute,
    )


def _kernels() -> list[Reference]:
    plate = (0.2, 1.18759, 0.59165), (0.4, 1.38743, 0.71727), (0.6, 1.67848, 0.92028), (0.8, 2.00249, 1.18570)
    cylinders = (
        (False, (420, 10, 8, 256), 17.5201),
        (False, (2020, 10, 4, 32), 16.9657),
        (False, (120, 10, 6, 12), 0.7582),
        (True, (220, 10, 2, 1), 0.3937),
        (True, (120, 10, 8, 128), 3.0784),
        (True, (420, 10, 4, 4), 1.6133),
    )
    return [*(_surface_crack(*pin) for pin in plate), *(_cylinder(*pin) for pin in cylinders), _diagram()]


_TITLES = {
    "trunk-quadrature": _("Trunk pipeline, by quadrature"),
    "trunk-monte-carlo": _("Trunk pipeline, by Monte Carlo"),
    "trunk-stepwise": _("Trunk pipeline, by Glushkov's algorithm, which overstates the life"),
    "fracture-governs": _("Low toughness: the random peaks of the whole life end it"),
    "relief-valve": _("The same pipe with a relief valve"),
    "long-crack": _("A long, shallow crack"),
    "critical-today": _("A crack that is outside the assessment diagram today"),
    "log-shutdowns": _("An inner crack under a log with shutdowns"),
    "log-one-surge": _("A log with one surge that the crack cannot bear"),
    "through-wall": _("A crack deeper than the wall"),
}

_CAVEATS = Caveats(
    no_experiment=_("None. The method has not been compared with tests on pipes."),
    unverified=(
        _("Glushkov's example of 9,550 hours cannot be reproduced: it omits C, m and the pressure spectrum."),
        _(
            "The diagram, the reference stresses, the growth laws and the Charpy correlation were taken at second "
            "hand. The text of BS 7910 was not consulted."
        ),
        _("A circumferential crack takes a flat plate's K, which has not been compared with a cylinder's."),
    ),
    departures=(
        _("The paper gives no stress intensity factor. Resurs uses Newman and Raju's, fitted to a cylinder's."),
        _(
            "The paper's equation 10 takes a crack's size and its growth as independent, which understates the "
            "scatter and overstates the life. Its algorithm is kept only as a comparison."
        ),
        _("A pipe fails by the assessment diagram, at the highest pressure of its whole life and not of one cycle."),
        _("Growth follows a rainflow count of the summed bands. The paper counts each band alone."),
    ),
)

DOSSIER = Dossier(_TITLES, _SOURCES, _CAVEATS, kernels=_kernels)
