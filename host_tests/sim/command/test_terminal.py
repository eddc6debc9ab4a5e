import os
import re
import signal
import subprocess
import sys
import time

import pytest

from is31fl_sim._view.scene import View
from is31fl_sim._view.terminal import INDEXED, PLAIN, TRUE_COLOR, Screen, draw

pty = pytest.importorskip("pty")

ESCAPE = re.compile(r"\x1b\[[?\d;]*[a-zA-Z]")
BLINK = """
    import time, wiring
    chip = wiring.open_chip("IS31FL3717", rows=1)
    for n in range(9999):
        chip.fill(255 * (n % 2)); chip.show(); print("frame", n); time.sleep(0.1)
"""


def grid(width, height, lit):
    spots = [(x, y, lit.get((x, y), (0, 0, 0))) for x in range(width) for y in range(height)]
    return View("title", (width, height), spots)


def left_on_screen(sent):
    """Play text back on a terminal that knows only how to move up and to erase."""
    lines, row, fresh = [""], 0, True
    for token in re.findall(f"{ESCAPE.pattern}|.|\n", sent):
        if token == "\n":
            row, fresh = row + 1, True
            lines += [""] * (row + 1 - len(lines))
        elif token == "\x1b[J":
            lines[row:] = [""]
        elif token[0] == "\x1b" and token[-1] == "A":
            row -= int(token[2:-1])
        elif token[0] not in "\x1b\r":
            lines[row], fresh = ("" if fresh else lines[row]) + token, False
    return lines


@pytest.mark.parametrize("size", [(200, 50), (80, 24), (50, 12), (20, 12)])
@pytest.mark.parametrize("style", [PLAIN, INDEXED])
def test_a_picture_fits_and_loses_no_lit_led(size, style):
    views = [grid(80, 18, {(79, 17): (255, 255, 255)})]
    lines = [ESCAPE.sub("", line) for line in draw(views, "1 mA", style, size)]
    assert len(lines) < size[1] and max(map(len, lines)) <= size[0]
    assert "".join(lines).count("@" if style == PLAIN else "●") == 1


def test_a_tiny_terminal_never_scrolls():
    assert len(draw([grid(8, 8, {})] * 9, "1 mA", PLAIN, (10, 5))) <= 4


@pytest.mark.parametrize("style, red", [(TRUE_COLOR, "38;2;255;0;0m●"), (INDEXED, "38;5;196m●")])
def test_colours(style, red):
    assert red in draw([grid(1, 1, {(0, 0): (255, 0, 0)})], "", style, (80, 24))[1]


def test_prints_stay_above_one_picture():
    sent = []
    screen = Screen(sent.append, PLAIN, lambda: (80, 24))
    for level, text in enumerate(["one\ntw", "o", "\n", "three"]):
        screen.show([grid(2, 1, {(0, 0): (85 * level,) * 3})], 0, "")
        screen.write(text)
    screen.close()
    lines = left_on_screen("".join(sent))
    assert lines[:5] == ["one", "two", "three", "title", "@ ."] and lines.count("title") == 1


@pytest.fixture
def live(program, pytestconfig):
    """Start the command on a terminal. Return it, and a function that reads up to a text."""
    near, far = pty.openpty()
    processes = []

    def start(source, *options, stdin=far, **env):
        path = os.pathsep.join(str(pytestconfig.rootpath / name) for name in ("lib", "tools"))
        process = subprocess.Popen(
            [sys.executable, "-m", "is31fl_sim.cli", program(source), *options],
            stdin=stdin,
            stdout=far,
            stderr=far,
            env={"PYTHONPATH": path, "PYTHONUTF8": "1", "TERM": "xterm", **env},
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        )
        os.close(far)
        processes.append(process)
        received = bytearray()

        def read_to(text, then=b""):
            while text.encode() not in received:
                received.extend(data := os.read(near, 4096))
                assert data, received
            os.write(near, then)
            return received.decode(errors="replace")

        return process, read_to

    yield start
    for process in processes:
        process.kill()
        process.wait()
    os.close(near)


def test_live_is_paced_and_ctrl_c_gives_the_cursor_back(live):
    process, read_to = live(BLINK)
    read_to("frame 0")
    began = time.monotonic()
    read_to("frame 6")
    assert time.monotonic() - began > 0.25
    process.send_signal(signal.SIGINT)
    output = read_to("Stopped after")
    assert process.wait(20) == 130 and "Traceback" not in output and "●" in output
    assert output.rindex("\x1b[?25h") > output.rindex("\x1b[?25l")


def test_no_color_and_a_question_under_the_picture(live):
    source = (
        "import wiring; c = wiring.open_chip(); c.fill(255); c.show(); print(input('Lit? ') * 2)"
    )
    process, read_to = live(source, NO_COLOR="1")
    assert "@ @ @" in read_to("Lit? ", then=b"yes\n")
    output = read_to("Ended after")
    assert "yesyes" in output and not re.search(r"\x1b\[[\d;]*m", output)
    assert process.wait(20) == 0


def test_keys_work_the_inputs_and_a_question_still_gets_its_answer(live):
    source = """
        import machine, time, wiring
        wiring.open_chip("IS31FL3717", rows=1)
        button, knob = machine.Pin(14, machine.Pin.IN, machine.Pin.PULL_UP), machine.ADC(26)
        while button.value():
            time.sleep(0.01)
        print("knob", round(knob.read_u16() / 65535, 1), input("Name? ") * 2)
    """
    process, read_to = live(source, NO_COLOR="1")
    read_to("[1] presses pin 14   [-] [+] turn pin 26: 50%", then=b"++1")
    read_to("Name? ", then=b"Al\n")
    assert "knob 0.7 AlAl" in read_to("Ended after")
    assert process.wait(20) == 0


def test_a_program_that_waits_for_a_silent_pipe_is_stopped(live):
    process, read_to = live("input()", "--seconds", "0.1", stdin=subprocess.PIPE)
    read_to("Stopped after")
    assert process.wait(20) == 0
    process.stdin.close()
