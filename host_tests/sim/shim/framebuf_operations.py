"""Runs the drawing in a JSON file, with whichever ``framebuf`` the runtime has."""

import json
import sys
from array import array

import framebuf


def make(data, width, height, format, stride):
    return (bytearray(data), width, height, getattr(framebuf, format), stride)


def decode(argument):
    if not isinstance(argument, dict):
        return argument
    if "array" in argument:
        return array("h", argument["array"])
    if "tuple" in argument:
        source = make(*argument["tuple"])
        return (bytes(source[0]),) + source[1:]
    return framebuf.FrameBuffer(*make(*argument["framebuf"]))


def run(target, operations):
    arguments = make(*target)
    try:
        canvas = framebuf.FrameBuffer(*arguments)
    except ValueError:
        print("refused")
        return
    for name, values in operations:
        values = [canvas if value == "self" else decode(value) for value in values]
        result = getattr(canvas, name)(*values)
        print(name, result, arguments[0].hex())


with open(sys.argv[1]) as file:
    for case in json.load(file):
        run(*case)
