"""How long does a notched part last under a load programme or a recorded history?"""

from resurs.core.method import Method
from resurs.methods.variable_load.assess import assess
from resurs.methods.variable_load.form import BLANK, EXAMPLES, GROUPS
from resurs.words.text import _

METHOD = Method(
    id="variable-load",
    title=_("Variable load"),
    question=_("How long does a notched part last under a load programme or a recorded history?"),
    about=(
        _(
            "Each cycle uses up a share of the life, read from the notched part's S-N curves in nominal stress. The "
            "part fails when the shares add up to the damage sum (Miner's rule). A recorded history is first cut "
            "into cycles by rainflow counting, and one pass through it is one block. A programme is counted "
            "likewise, so the passages between its steps are cycles too."
        ),
        _(
            "In a block programme the highest step leaves a residual stress at the notch that stays through the "
            "lower steps. Dragan's correction shifts their mean stress by it and keeps their amplitude. Unlike "
            "the paper, Resurs never lets the shift make a damaging step harmless, nor lengthen the life more than "
            "3.15 times, the most that his tests showed."
        ),
    ),
    sources=(_("Dragan. Predicting the life of notched light-alloy elements under programme loading (in Russian)."),),
    groups=GROUPS,
    examples=EXAMPLES,
    compute=assess,
    blank=BLANK,
    limits=(
        _("The life has the probability of survival of the S-N curves. No safety factor is applied."),
        _("The curves must be those of the part, with its notch, size and surface, in the same nominal stress."),
        _("The stress is uniaxial. Corrosion, fretting, creep and existing cracks are left out."),
        _("Miner's sum ignores the order of the cycles. In tests it came to 0.32–3.15 at failure."),
        _("The curves hold from about 10 000 cycles. Buckling of the section is not checked."),
        _("Dragan's correction was tested on two aluminium alloys, and assumes that residual stress does not relax."),
    ),
)
