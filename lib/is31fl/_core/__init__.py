"""What all the drivers share: state and traffic, frames, settings, mA and fault detection."""


def const(value: int) -> int:
    """Stand in on CPython. The embedded compilers inline `const()` and never call this."""
    return value


class _Slicer:
    def __getitem__(self, key: slice) -> slice:
        return key


# Writing `a[:] = b` allocates a slice, and MicroPython has no `slice()` to make one ahead.
ALL = _Slicer()[:]
del _Slicer
