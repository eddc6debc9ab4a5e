"""Run a program, then prove that it used machine code: watch_viper.py PROGRAM [ARG...].

The library falls back to its plain packers without a word, and they would pass every check.
The last line printed is the file of each viper module that was loaded.
"""

import sys

import qemu

sys.argv.pop(0)
program = sys.argv[0]
sys.path[0] = program.rpartition("/")[0]
execfile(program, {"__name__": "__main__", "__file__": program})  # noqa: F821

loaded = [name for name in sys.modules if name.startswith("is31fl.")]
for name in loaded:
    if name.endswith("_plain"):
        assert name[: -len("plain")] + "viper" in loaded, name + " stood in for its viper twin"
assert qemu.native_calls(), "no machine code ran"
print("\t".join(sys.modules[name].__file__ for name in loaded if name.endswith("_viper")))
