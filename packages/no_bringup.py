# Written by tools/builds, to stand in for is31fl.bringup.
raise ImportError(
    'bringup is not installed: add the part "bringup"'
    " (make install PARTS=..., or mip install packages/bringup.json)"
)
