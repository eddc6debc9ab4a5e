"""What a section makes of the figures that the boards gave."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from bench.lab import CIRCUIT, CIRCUIT_PEER, MICRO, MICRO_PEER, Board
from bench.meter import Figure, Figures
from bench.tables import NONE, Row, Table, Target, millis, number, verdicts


class Skipped(Exception):
    """This host cannot measure a section. The pages keep what they hold of it."""


@dataclass
class Report:
    """`page` and `readme` are the tables that those files hold. The rest is only printed."""

    page: Table
    targets: list[Target] = field(default_factory=list)
    readme: Table | None = None
    details: Table | None = None

    def printed(self) -> str:
        tables = self.page, self.readme, self.details, verdicts(self.targets)
        return "\n\n".join(table.padded() for table in tables if table and table.rows)


class Results(dict[Board, Figures]):
    """Every board's figures by name."""

    def of(self, board: Board, name: str) -> Figure:
        """A figure, with no part measured if the board did not run or has no such figure."""
        return self.get(board, {}).get(name, Figure())

    def side_by_side(self, heading: str, names: Iterable[str]) -> Table:
        """A row for each name: both libraries on both runtimes."""
        rows: list[Row] = []
        for name in names:
            ours, theirs = self.of(MICRO, name), self.of(MICRO_PEER, name)
            cells = [millis(ours.us), number(ours.heap), millis(theirs.us)]
            cells += [millis(self.of(board, name).us) for board in (CIRCUIT, CIRCUIT_PEER)]
            if set(cells) != {NONE}:
                rows.append([name, *cells])
        return Table((heading, "MicroPython", "Heap", "Peer", "CircuitPython", "Peer"), rows)
