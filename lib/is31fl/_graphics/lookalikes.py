"""The ASCII that stands in for a character that a built-in font lacks."""

# From U+00A0 to U+017F, which is most of Europe's letters. "#" marks one that has no stand-in.
_LATIN = (
    b" !c##Y|#\"#a<#-#-##23'u#.,1o>###?"
    b"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPs"
    b"aaaaaaaceeeeiiiidnooooo/ouuuuypy"
    b"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"
    b"GgGgHhHhIiIiIiIiIiJjJjKkkLlLlLlL"
    b"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs"
    b"SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
)
_OTHERS = {
    "\u2010\u2011\u2012\u2013\u2014\u2212": "-",  # dashes, and minus
    "\u2018\u2019\u2032": "'",
    "\u201c\u201d\u201e\u2033": '"',
    "\u2009\u202f": " ",  # thin spaces
    "\u0218": "S",  # Romanian
    "\u0219": "s",
    "\u021a": "T",
    "\u021b": "t",
    "\u03bc": "u",  # mu
    "\u20ac": "E",  # euro
}


def ascii_for(code: int) -> int:
    """Return the code of a stand-in, or 0 if there is none."""
    if 0xA0 <= code <= 0x17F:
        return 0 if _LATIN[code - 0xA0] == ord("#") else _LATIN[code - 0xA0]
    for characters, stand_in in _OTHERS.items():
        if chr(code) in characters:
            return ord(stand_in)
    return 0
