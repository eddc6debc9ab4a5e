"""Print the modules loaded at each step: report_imports.py CHIP [DIRECTORY OF ANOTHER is31fl]."""

import json
import sys

if sys.argv[2:]:
    sys.path.insert(0, sys.argv[2])

from lib.chips.helpers import show_random
from support.rigs import make_rig


def loaded():
    return [name for name in sys.modules if name.startswith("is31fl.")]


rig = make_rig(sys.argv[1])
report = {"right_levels": show_random(rig) == rig.levels(), "after_show": loaded()}
rig.chip.find_faults()
report["after_find_faults"] = loaded()
print(json.dumps(report))
