"""Draws text on Pixels in viper. `text_plain` is its twin and documents it."""

import micropython


@micropython.viper
def stamp(pen, image, x: int, y: int):
    dots, starts, width, _ = image
    picture = pen.picture
    stride = int(picture.width)
    count = stride * int(picture.height)
    start = y * stride + x
    first = 0
    if x < 0:
        first = int(starts[0 - x])
    last = int(starts[width])
    if x + int(width) > stride:
        last = int(starts[stride - x])
    for plane, bytes_a_pixel in picture.planes:
        pixels = ptr8(plane)
        size = int(bytes_a_pixel)
        ink = ptr8(pen.ink)
        level = int(pen.level)
        for dot in range(first, last):
            at = start + int(dots[dot])
            if at >= 0 and at < count:
                if size == 1:
                    pixels[at] = level
                else:
                    for part in range(size):
                        pixels[at * size + part] = ink[part]
        if not picture.tinted:
            return


@micropython.viper
def fill(pen, left: int, right: int):
    picture = pen.picture
    stride = int(picture.width)
    for plane, bytes_a_pixel in picture.planes:
        pixels = ptr8(plane)
        size = int(bytes_a_pixel)
        ink = ptr8(pen.ink)
        level = int(pen.level)
        for row in range(int(picture.height)):
            for at in range(row * stride + left, row * stride + right):
                if size == 1:
                    pixels[at] = level
                else:
                    for part in range(size):
                        pixels[at * size + part] = ink[part]
        if not picture.tinted:
            return
