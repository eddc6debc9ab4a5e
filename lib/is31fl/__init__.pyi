# Written by `make package`, from the table in __init__.py.
from . import bringup as bringup
from . import font3x5 as font3x5
from . import font5x7 as font5x7
from ._chips.is31fl3237 import IS31FL3237 as IS31FL3237
from ._chips.is31fl3717 import IS31FL3717 as IS31FL3717
from ._chips.is31fl3749 import IS31FL3749 as IS31FL3749
from ._chips.is31fl3751 import IS31FL3751 as IS31FL3751
from ._chips.is31fl3758 import IS31FL3758 as IS31FL3758
from ._graphics.canvas import Canvas as Canvas
from ._graphics.color import hsv as hsv
from ._graphics.gamma import GAMMA_32 as GAMMA_32
from ._graphics.gamma import GAMMA_64 as GAMMA_64
from ._graphics.layout import Layout as Layout
from ._graphics.pixels import Pixels as Pixels
from ._graphics.player import Player as Player
from ._graphics.scroller import Scroller as Scroller

__version__: str
