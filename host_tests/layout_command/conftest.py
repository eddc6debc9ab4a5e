from types import SimpleNamespace

import pytest

from is31fl_layout.cli import main


@pytest.fixture
def convert(tmp_path, capsys):
    """Run the command on a table, as text or bytes. `module` is None if none was written."""

    def run(table, *options):
        source, output = tmp_path / "table.csv", tmp_path / "panel.py"
        source.write_bytes(table.encode() if isinstance(table, str) else table)
        output.unlink(missing_ok=True)
        status = main([str(source), "-o", str(output), *options])
        printed = capsys.readouterr()
        assert status == (0 if output.exists() else 1)
        lines = [line.removeprefix(f"{source}: ") for line in printed.err.splitlines()]
        return SimpleNamespace(
            module=output.read_text() if output.exists() else None,
            path=output,
            printed=printed.out,
            errors=[line for line in lines if not line.startswith("warning: ")],
            warnings=[line[9:] for line in lines if line.startswith("warning: ")],
        )

    return run
