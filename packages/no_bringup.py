"""Written by `make package`. A chip's list installs it as is31fl/bringup.py."""

raise ImportError(
    'bringup is not installed: add the part "bringup"'
    " (make install PARTS=..., or mip install packages/bringup.json)"
)
