"""The S-N curves of welded details in Eurocode 3 (EN 1993-1-9:2005) and DNV-RP-C203 (2016), in stress RANGES."""

from dataclasses import dataclass

__all__: list[str] = []

REFERENCE_CYCLES, REFERENCE_THICKNESS = 2e6, 25.0
EUROCODE_CUT_OFF = 1e8
EUROCODE_CATEGORIES = (160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36)
# The slope, lg ā in air, in seawater with cathodic protection and in free corrosion, and the thickness exponent.
DNV_CLASSES = {
    "B1": (4, 15.117, 14.917, 12.436, 0.0),
    "B2": (4, 14.885, 14.685, 12.262, 0.0),
    "C": (3, 12.592, 12.192, 12.115, 0.05),
    "C1": (3, 12.449, 12.049, 11.972, 0.10),
    "C2": (3, 12.301, 11.901, 11.824, 0.15),
    "D": (3, 12.164, 11.764, 11.687, 0.20),
    "E": (3, 12.010, 11.610, 11.533, 0.20),
    "F": (3, 11.855, 11.455, 11.378, 0.25),
    "F1": (3, 11.699, 11.299, 11.222, 0.25),
    "F3": (3, 11.546, 11.146, 11.068, 0.25),
    "G": (3, 11.398, 10.998, 10.921, 0.25),
    "W1": (3, 11.261, 10.861, 10.784, 0.25),
    "W2": (3, 11.107, 10.707, 10.630, 0.25),
    "W3": (3, 10.970, 10.570, 10.493, 0.25),
}
_CORRODING_EXPONENT = 0.15  # of C and C1, whose smaller ones hold only in air or with cathodic protection


@dataclass(frozen=True)
class WeldCurve:
    reference_range: float  # MPa, on the first slope at 2·10⁶ cycles
    slope: float
    knee: float  # cycles
    slope_past_knee: float
    thickness_exponent: float

    @property
    def knee_range(self) -> float:
        return self.reference_range * (REFERENCE_CYCLES / self.knee) ** (1 / self.slope)

    def thickness_factor(self, thickness: float) -> float:
        return (REFERENCE_THICKNESS / max(thickness, REFERENCE_THICKNESS)) ** self.thickness_exponent


def eurocode(category: int) -> WeldCurve:
    """The thickness exponent is that of transverse butt welds. For other details it errs on the safe side."""
    return WeldCurve(category, 3, 5e6, 5, 0.2)


def dnv(name: str, environment: str) -> WeldCurve:
    slope, in_air, protected, corroding, thickness_exponent = DNV_CLASSES[name]
    lg_intercept, slope, knee, slope_past_knee = {
        "air": (in_air, slope, 1e7, 5),
        "seawater-protected": (protected, slope, 1e6, 5),
        "free-corrosion": (corroding, 3, 1e7, 3),
    }[environment]
    if environment == "free-corrosion" and name in ("C", "C1"):
        thickness_exponent = _CORRODING_EXPONENT
    reference_range = (10**lg_intercept / REFERENCE_CYCLES) ** (1 / slope)
    return WeldCurve(reference_range, slope, knee, slope_past_knee, thickness_exponent)
