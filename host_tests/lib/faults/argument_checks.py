"""Every check of wrong arguments. Run as a script, it prints their results as JSON."""

import json

from lib.faults import wrong_for_chips, wrong_for_graphics
from support.rigs import VirtualTime


def checks():
    """Return (function, arguments) by name."""
    found = {"layouts": (wrong_for_graphics.layouts, ())}
    for check in wrong_for_chips.CHECKS:
        for variant in wrong_for_chips.VARIANTS:
            found["%s-%r" % (check.__name__, variant)] = (check, (variant,))
    for check in wrong_for_graphics.CHECKS:
        for display in wrong_for_graphics.DISPLAYS:
            found["%s-%s-%s" % ((check.__name__,) + display)] = (check, display)
    return found


def main():
    results = {}
    with VirtualTime():
        for name, (check, arguments) in checks().items():
            try:
                results[name] = check(*arguments)
            except Exception as error:
                results[name] = ["stopped by %r" % error]
        results["booleans"] = [wrong_for_chips.booleans(each) for each in wrong_for_chips.VARIANTS]
    print(json.dumps(results))


if __name__ == "__main__":
    main()
