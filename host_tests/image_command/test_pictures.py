"""Every kind of picture comes out as a viewer shows it. ImageMagick wrote those in pictures/."""

import struct
from pathlib import Path

import pytest
from PIL import Image, ImageCms, ImageOps

PICTURES = Path(__file__).with_name("pictures")
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def strip(mode, *pixels):
    picture = Image.new(mode, (len(pixels), 1))
    for x, pixel in enumerate(pixels):
        picture.putpixel((x, 0), pixel)
    return picture


def greys(*levels):
    return [(level,) * 3 for level in levels]


@pytest.mark.parametrize(
    "kind, picture, options, expected",
    [
        ("BMP", strip("RGB", (1, 2, 3), RED), {}, [(1, 2, 3), RED]),
        ("PNG", strip("1", 0, 1), {}, [BLACK, WHITE]),
        ("PNG", strip("RGBA", (*RED, 0), (200, 100, 0, 128)), {}, [BLACK, (100, 50, 0)]),
        ("PNG", strip("LA", (255, 0), (200, 128)), {}, greys(0, 100)),
        ("PNG", strip("RGB", RED, BLUE), {"transparency": RED}, [BLACK, BLUE]),
        ("PNG", strip("P", RED, BLUE), {"transparency": b"\x00\x80"}, [BLACK, (0, 0, 128)]),
        ("GIF", strip("P", RED, BLUE), {"transparency": 0}, [BLACK, BLUE]),
        ("GIF", strip("L", 7, 200), {}, greys(7, 200)),
        ("PNG", strip("I;16", 0, 200, 0x4040, 0xFFFF), {}, greys(0, 1, 64, 255)),
        ("PNG", strip("I;16", 0x4040, 0x4041), {"transparency": 0x4040}, greys(0, 64)),
        ("TIFF", strip("I;16B", 0x4040, 0xFF00), {}, greys(64, 254)),
        ("TIFF", strip("F", -1, 0.25, 1), {}, greys(0, 64, 255)),
        ("PPM", strip("I", 0x4040, 0xFFFF), {}, greys(64, 255)),
        ("TIFF", strip("CMYK", (0, 255, 255, 0), (0, 0, 0, 255)), {}, [RED, BLACK]),
        ("JPEG", strip("CMYK", (255, 255, 0, 0)), {"quality": 100}, [BLUE]),
        ("PNG", strip("RGB", (9, 99, 199)), {"icc_profile": b"nonsense"}, [(9, 99, 199)]),
    ],
)
def test_colours(convert, saved, kind, picture, options, expected):
    assert convert(saved(kind, picture, **options), f"{picture.width}x1").frames == [expected]


def test_twelve_bits(convert):
    assert convert((PICTURES / "grey12.tif").read_bytes(), "3x1").frames == [greys(0, 64, 255)]


def test_a_colour_profile_is_obeyed(convert, saved):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = srgb.replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    data = saved("PNG", strip("RGBA", (*RED, 255), (*BLUE, 128)), icc_profile=swapped)
    assert convert(data, "2x1").frames == [[BLUE, (128, 0, 0)]]


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientation(convert, saved, kind, orientation):
    picture = Image.frombytes("L", (3, 2), bytes(range(0, 240, 40)))
    picture.getexif()[0x112] = orientation
    upright = ImageOps.exif_transpose(picture)
    data = saved(
        kind, picture, exif=picture.getexif(), **({} if kind == "TIFF" else {"quality": 100})
    )
    (frame,) = convert(data, "%dx%d" % upright.size, name="out.pgm").frames
    assert frame == pytest.approx(list(upright.tobytes()), abs=4)


def test_a_pgm_has_the_brightness_that_the_eye_sees(convert, saved):
    data = saved("PNG", strip("RGB", RED, GREEN, BLUE, WHITE))
    assert convert(data, "4x1", name="out.PGM").frames == [[76, 150, 29, 255]]


def test_partial_gif_frames_and_each_way_to_clear_them(convert):
    result = convert((PICTURES / "patches.gif").read_bytes(), "4x1")
    assert result.frames == [
        [BLACK, RED, RED, BLACK],
        [GREEN, RED, RED, BLACK],
        [BLACK, RED, BLUE, BLUE],
        [WHITE, RED, BLACK, BLACK],
    ]
    assert result.delays == [50, 200, 100, 70]


@pytest.mark.parametrize(
    "kind, options",
    [("GIF", {"disposal": 2}), ("PNG", {}), ("PNG", {"disposal": 1}), ("WEBP", {"lossless": True})],
)
def test_an_animation_leaves_no_trail_and_keeps_its_delays(convert, saved, kind, options):
    clear, red = (*WHITE, 0), (*RED, 255)
    frames = [strip("RGBA", *(red if x == at else clear for x in range(3))) for at in range(3)]
    result = convert(saved(kind, *frames, duration=[20, 1500, 10], **options), "3x1")
    assert result.frames == [[RED, BLACK, BLACK], [BLACK, RED, BLACK], [BLACK, BLACK, RED]]
    assert result.delays == [20, 1500, 100]
    assert "3 x 1 RGB pixels, 3 frames in 1.62 s, 131 bytes" in result.printed


def test_a_half_transparent_png_frame_blends_with_the_one_before(convert, saved):
    frames = strip("RGBA", (*RED, 255), (*BLACK, 0)), strip("RGBA", (*BLUE, 128), (*BLUE, 128))
    assert convert(saved("PNG", *frames, blend=1), "2x1").frames[1] == [(127, 0, 128), (0, 0, 128)]


def test_a_png_s_stand_in_for_old_viewers_is_no_frame(convert, saved):
    frames = [strip("RGB", color) for color in (WHITE, RED, BLUE)]
    assert convert(saved("PNG", *frames, default_image=True), "1x1").frames == [[RED], [BLUE]]


def test_delays_that_are_no_whole_number_add_up(convert, saved):
    frames = [strip("L", level) for level in range(30)]
    delays = convert(saved("PNG", *frames, duration=1000 / 30), "1x1").delays
    assert (set(delays), sum(delays)) == ({33, 34}, 1000)


@pytest.mark.parametrize("kind", ["TIFF", "MPO"])
def test_further_pages_are_no_animation(convert, saved, kind):
    assert convert(saved(kind, strip("RGB", WHITE), strip("RGB", RED)), "1x1").frames == [[WHITE]]


def test_every_frame_of_a_ppm_is_read(convert):
    data = b"P6 1 1 255 \xff\0\0\nP5\n# delay 5 ms\n1 1\n65535\n" + struct.pack(">H", 0x4040)
    result = convert(data, "1x1")
    assert (result.frames, result.delays) == ([[RED], greys(64)], [100, 5])
    assert convert(data, "1x1", "--delay=40").delays == [40, 40]
