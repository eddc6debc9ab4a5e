"""Tests a new board and explains what it finds. Any chip, any runtime. See docs/bring-up.md."""

import sys

passed = False
try:
    import wiring

    from is31fl import bringup
except ImportError as error:
    print("FAIL  %s" % error)
    print("      The board needs lib/is31fl, and the right file from boards/ as wiring.py.")
except (AttributeError, NameError, SyntaxError) as error:
    print("FAIL  wiring.py has a mistake, or a pin that this board lacks: %s" % error)
else:
    passed = bringup.run(wiring.open_chip, wiring.open_i2c)

# Only a computer has an exit status. A board would take sys.exit() as a call to restart.
if not passed and sys.implementation.name == "cpython":
    sys.exit(1)
