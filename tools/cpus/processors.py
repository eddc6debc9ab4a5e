"""The processors, by mpy-cross's names for them, and what each needs of the host."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from cpus.host import Unavailable


@dataclass(frozen=True)
class Processor:
    name: str
    boards: str
    emulator: tuple[str, ...]
    compiler: str
    c_library: Path
    packages: tuple[str, ...]  # Debian's, for the three above

    def check_tools(self) -> None:
        """Raise Unavailable unless this processor's MicroPython can be built and run."""
        missing = [
            tool for tool in ("make", self.compiler, self.emulator[0]) if not shutil.which(tool)
        ]
        if not self.c_library.exists():
            missing.append(str(self.c_library))
        if missing:
            raise Unavailable(
                f"{self.name} needs {', '.join(missing)}: on Debian, run `make cpu-tools`"
            )


_ALL = (
    Processor(
        name="xtensawin",
        boards="ESP32, ESP32-S3",
        emulator=("qemu-xtensa", "-cpu", "de233_fpu"),
        compiler="xtensa-lx106-elf-gcc",
        c_library=Path("/usr/lib/xtensa-lx106-elf/picolibc.specs"),
        packages=("qemu-user", "gcc-xtensa-lx106", "picolibc-xtensa-lx106-elf"),
    ),
    Processor(
        name="rv32imc",
        boards="ESP32-C3, Pico 2 on its RISC-V cores",
        emulator=("qemu-riscv32", "-cpu", "sifive-e31"),
        compiler="riscv64-unknown-elf-gcc",
        c_library=Path("/usr/lib/picolibc/riscv64-unknown-elf"),
        packages=("qemu-user", "gcc-riscv64-unknown-elf", "picolibc-riscv64-unknown-elf"),
    ),
    Processor(
        name="armv7emsp",
        boards="Pico 2",
        emulator=("qemu-system-arm", "-M", "mps2-an505"),
        compiler="arm-none-eabi-gcc",
        c_library=Path("/usr/lib/arm-none-eabi/newlib"),
        packages=("qemu-system-arm", "gcc-arm-none-eabi", "libnewlib-arm-none-eabi"),
    ),
)
PROCESSORS = {processor.name: processor for processor in _ALL}


def find(name: str) -> Processor:
    if name not in PROCESSORS:
        raise ValueError(f"the processor must be one of {', '.join(PROCESSORS)}, not {name!r}")
    return PROCESSORS[name]
