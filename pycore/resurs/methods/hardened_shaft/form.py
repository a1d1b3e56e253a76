"""The inputs of hardened-shaft."""

from dataclasses import replace

from resurs.core.inputs import Choice, Either, Group, Number, Strength, Values, When
from resurs.methods.hardened_shaft.tables import MEAN, PROFILE, TREATMENTS
from resurs.methods.hardened_shaft.threads import METRIC, is_named_thread
from resurs.methods.shared_inputs import YIELD_OF_ANY_METAL
from resurs.words.text import Text, _, formula
from resurs.words.units import DEGREE, MM, MPA

TESTED_DIAMETERS = (10, 70)
ORDERS = {"before-notching": _("Treated before notching"), "after-notching": _("Treated after notching")}


def redistributes(values: Values) -> bool:
    """Whether the stress at the notch has to be found from that of a smooth body."""
    return values["source"] == "assumed" or (_is_measured(values) and values["profile_of"] != "notch-section")


def _is_measured(values: Values) -> bool:
    return values["source"] == "profile"


def _from_witness(values: Values) -> bool:
    return _is_measured(values) and values["profile_of"] == "witness"


def _has_profile(values: Values) -> bool:
    return values["source"] in ("profile", "assumed")


def _dimensioned(reason: Text, *shapes: str) -> When:
    """The notch has one of these shapes, or any if none is named, and is given by its dimensions."""
    return When(lambda values: (not shapes or values["notch"] in shapes) and not is_named_thread(values), reason)


_BY_DIMENSIONS = _dimensioned(_("The named thread has its own dimensions."))
_HAS_DEPTH = _dimensioned(
    _("A semicircular groove is as deep as its radius, and a named thread has its own depth. Check the notch's shape."),
    *("groove", "thread", "fillet"),
)
_HAS_FLANKS = _dimensioned(
    _("It applies only to a U or V groove, or to a thread given by its dimensions."), "groove", "thread"
)
_HAS_PITCH = _dimensioned(_("It applies only to a thread given by its dimensions."), "thread")
_FROM_WITNESS = When(_from_witness, _("It applies only to a profile measured on a witness."))
_REDISTRIBUTED = When(redistributes, _("The stress is given at the notch itself, so it is taken as it stands."))
_ASSUMED = (
    Number(
        "assumed_surface_mpa",
        _("Stress at the surface"),
        unit=MPA,
        usual=(3, 2500),
        strength=Strength.RESIDUAL,
        help=_("On a smooth part. Compression is negative."),
    ),
    Number("assumed_peak_mpa", _("Stress at the peak"), unit=MPA, below=0, usual=(5, 2500), strength=Strength.RESIDUAL),
    Number("assumed_peak_depth_mm", _("Depth of the peak"), unit=MM, at_least=0, usual=(0.005, 5)),
    Number(
        "assumed_layer_mm",
        _("Depth of the layer"),
        unit=MM,
        above=0,
        usual=(0.02, 15),
        help=_("Where the compression ends."),
    ),
)
_THREADS = {name: formula(name.replace("x", " × ")) for name in METRIC}

GROUPS = (
    Group(
        _("Residual stress"),
        (
            Either(
                "source",
                _("Given as"),
                options={
                    "profile": (_("A measured profile"), ("profile",)),
                    "assumed": (
                        _("An assumed profile, before any measurement"),
                        tuple(field.name for field in _ASSUMED),
                    ),
                    "mean": (_("A mean residual stress"), ("mean_residual_stress_mpa",)),
                    "means": (_("Mean stresses of several treatments"), ("treatments",)),
                },
            ),
            PROFILE,
            Choice(
                "profile_of",
                _("Measured on"),
                when=When(_is_measured, _("It applies only to a measured profile.")),
                options={
                    "witness": _("A witness sleeve"),
                    "part": _("A smooth stretch of the part"),
                    "notch-section": _("The smallest section, from the notch root"),
                },
            ),
            Number(
                "witness_diameter_mm",
                _("Witness diameter"),
                unit=MM,
                symbol="D_(w)",
                above=0,
                usual=(3, 500),
                when=_FROM_WITNESS,
            ),
            Number(
                "witness_bore_mm",
                _("Witness bore"),
                unit=MM,
                symbol="d_(w)",
                at_least=0,
                usual=(1, 500),
                when=_FROM_WITNESS,
            ),
            *_ASSUMED,
            MEAN,
            TREATMENTS,
        ),
    ),
    Group(
        _("Part"),
        (
            Choice(
                "notch",
                _("Notch"),
                default="semicircle",
                options={
                    "semicircle": _("Semicircular groove"),
                    "groove": _("U or V groove"),
                    "thread": _("Thread"),
                    "fillet": _("Shoulder fillet"),
                },
            ),
            Choice(
                "thread",
                _("Thread"),
                default="dimensions",
                when=When(lambda v: v["notch"] == "thread", _("The notch is not a thread.")),
                options={"dimensions": _("By its dimensions"), **_THREADS},
            ),
            Choice("treated", _("Order"), default="before-notching", when=_REDISTRIBUTED, options=ORDERS),
            Number(
                "diameter_mm",
                _("Largest diameter"),
                unit=MM,
                symbol="D",
                above=0,
                tested=TESTED_DIAMETERS,
                usual=(1, 1000),
                when=_BY_DIMENSIONS,
            ),
            Number(
                "bore_mm",
                _("Bore"),
                unit=MM,
                symbol="d",
                at_least=0,
                default=0,
                usual=(0.5, 500),
                help=_("0 for a solid part."),
            ),
            Number(
                "notch_radius_mm", _("Root radius"), unit=MM, symbol="R", above=0, usual=(0.03, 30), when=_BY_DIMENSIONS
            ),
            Number(
                "notch_depth_mm",
                _("Notch depth"),
                unit=MM,
                symbol="h",
                above=0,
                usual=(0.05, 50),
                when=_HAS_DEPTH,
                help=_("Half the difference of the diameters."),
            ),
            Number(
                "flank_angle_deg",
                _("Angle between the flanks"),
                unit=DEGREE,
                symbol="2β",
                at_least=0,
                at_most=170,
                optional=True,
                usual=(2, 170),
                when=_HAS_FLANKS,
                help=_("0 or empty for a U groove. A thread needs it."),
            ),
            Number("pitch_mm", _("Pitch"), unit=MM, symbol="P", above=0, usual=(0.2, 50), when=_HAS_PITCH),
            Number(
                "kt",
                _("Stress concentration factor"),
                symbol="K_(t)",
                at_least=1,
                optional=True,
                help=_(
                    "In bending, on the smallest section. Leave it empty to have it computed. For a thread in a nut "
                    "or coupling, give that of the loaded joint."
                ),
            ),
        ),
    ),
    Group(
        _("Material"),
        (
            Number(
                "base_limit_mpa",
                _("Fatigue limit, untreated"),
                unit=MPA,
                symbol="σ_(−1)",
                above=0,
                optional=True,
                usual=(10, 1000),
                strength=Strength.PART_LIMIT,
                help=_("Of the notched part: a nominal stress amplitude."),
            ),
            Number(
                "wanted_limit_mpa",
                _("Fatigue limit, wanted"),
                unit=MPA,
                above=0,
                optional=True,
                usual=(10, 1500),
                help=_("Shows what the treatment must achieve."),
            ),
            Number(
                "depth_scale",
                _("Factor on the depths"),
                at_least=0.25,
                at_most=4,
                default=1,
                when=When(
                    lambda v: _has_profile(v) and v["wanted_limit_mpa"] is not None,
                    _("It applies only to a profile with a wanted limit."),
                ),
                help=_("The strength needed is found for a layer this many times as deep."),
            ),
            Number(
                "smooth_limit_mpa",
                _("Fatigue limit, smooth specimen"),
                unit=MPA,
                symbol="σ_(s)",
                above=0,
                optional=True,
                usual=(20, 1200),
                strength=Strength.SMOOTH_LIMIT,
                when=When(_has_profile, _("The local criterion needs a profile, and only a mean stress is given.")),
                help=_("A stress amplitude. It adds the local criterion."),
            ),
            replace(YIELD_OF_ANY_METAL, help=_("The most compression that the local criterion counts.")),
            Number(
                "poisson",
                _("Poisson's ratio"),
                symbol="ν",
                at_least=0,
                at_most=0.45,
                optional=True,
                usual=(0.15, 0.45),
                when=When(
                    lambda v: v["kt"] is None or (v["solver"] == "fe" and redistributes(v)),
                    _("No finite elements are used in this case."),
                ),
                help=_("Needed by the finite elements."),
            ),
        ),
    ),
    Group(
        _("More options"),
        (
            Choice(
                "solver",
                _("Notch solver"),
                default="fe",
                when=When(lambda v: redistributes(v) or v["kt"] is None, _REDISTRIBUTED.reason),
                options={"fe": _("Finite elements"), "formula": _("Egorov's formula, for comparison")},
            ),
            Number(
                "fracture_strength_mpa",
                _("True fracture strength"),
                unit=MPA,
                symbol="S_(k)",
                above=0,
                optional=True,
                usual=(100, 4000),
                strength=Strength.FRACTURE,
                help=_("Used to check that the compression is possible."),
            ),
            Number(
                "youngs_modulus_mpa",
                _("Young's modulus"),
                unit=MPA,
                symbol="E",
                above=0,
                optional=True,
                usual=(30_000, 450_000),
                when=_REDISTRIBUTED,
                help=_("Gives the initial strain. No stress depends on it."),
            ),
        ),
        folded=True,
    ),
)
