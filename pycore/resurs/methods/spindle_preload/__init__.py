"""What is the bearing preload of this spindle, from a tap test?"""

from resurs.core.method import Method
from resurs.methods.spindle_preload.assess import assess
from resurs.methods.spindle_preload.form import EXAMPLES, GROUPS
from resurs.words.text import _

METHOD = Method(
    id="spindle-preload",
    title=_("Spindle preload"),
    question=_("What is the bearing preload of this spindle, from a tap test?"),
    about=(
        _(
            "Preload stiffens the bearings, so a tapped spindle rings at higher frequencies. The centroid of the "
            "amplitude spectrum in a band measures that shift, and a calibration turns it into a preload."
        ),
        _(
            "A calibration belongs to one spindle and one band. Keep the sensor, the place of the tap and its "
            "strength the same. The paper tapped a grinding spindle on 76101E bearings with a 10 mm steel ball on a "
            "thread; it states neither its band nor its accuracy."
        ),
    ),
    sources=(
        _(
            "Gasparov, Denisenko, Gasparova. Methodology of determining the preload of spindle bearings. "
            "2014 (in Russian)."
        ),
    ),
    groups=GROUPS,
    examples=EXAMPLES,
    compute=assess,
    limits=(
        _("The calibration holds for one spindle, one sensor and one band. Its own error is not estimated."),
        _("The spindle must be at rest, with the same tool and temperature as in the calibration."),
        _("The striker, the place of the tap and the sensor's mounting must be the same: each moves the centroid."),
        _("Wear, a change of lubricant or a loose joint also moves the centroid, and would be read as preload."),
        _("A second blow within about 3 ms of the first can escape notice. Tap several times."),
        _("The method has been checked on simulated recordings only."),
    ),
)
