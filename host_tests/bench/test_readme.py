"""The benchmark measures the README's own program, and the backlight example."""

import pytest

from bench import programs, readme
from is31fl_sim import Bench, Model3758, shim


def test_the_program_ends_at_its_first_frame_and_its_loop_goes_on_from_there():
    bench = Bench()
    model = bench.add_i2c(Model3758(clock=bench.clock))
    program, names = readme.program(), {}
    with shim.install(bench):
        exec(program.to_first_frame, names)
        assert not any(map(any, model.levels()))  # the text has yet to enter
        exec(f"import time; time.sleep(1)\n{program.loop_body}", names)
    assert any(map(any, model.levels()))


def test_a_program_of_another_shape_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(readme, "README", tmp_path / "README.md")
    readme.README.write_text("```python\nwhile True:\n    canvas.show()\n```\n")
    with pytest.raises(ValueError, match="README's program"):
        readme.program()


def test_the_backlight_example_is_marked_once_a_frame():
    source = programs.backlight_source()
    assert source.count("end_frame(") == 1 and "sleep" not in source


def test_a_backlight_that_would_never_stop_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(programs, "ROOT", tmp_path)
    (tmp_path / "examples").mkdir()
    (tmp_path / "examples" / "local_dimming.py").write_text("while True:\n    pass\n")
    with pytest.raises(ValueError, match="local_dimming.py"):
        programs.backlight_source()
