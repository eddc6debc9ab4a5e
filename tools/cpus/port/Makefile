# Run by ../builder.py, in a copy of this folder:
#   make TOP=<MicroPython's source> ARCH=<processor> IMAGE=<folder> [MANIFEST=<file to freeze too>]
# The runtime is compiled once, into build/. Each IMAGE links it with its own frozen modules.
SOURCES := $(TOP)
include $(SOURCES)/py/mkenv.mk
include $(TOP)/py/py.mk

ORIGIN = 0x400000
ifeq ($(ARCH),xtensawin)
CROSS_COMPILE = xtensa-lx106-elf-
MACHINE = --specs=/usr/lib/xtensa-lx106-elf/picolibc.specs -Ixtensa -mlongcalls -mtext-section-literals
LDFLAGS += -Wl,--no-relax
OBJ += $(BUILD)/xtensa/windows.o $(BUILD)/xtensa/arithmetic.o
# windows.S puts a table of its own between the emitted code and the runtime's helpers.
$(BUILD)/py/nativeglue.o: CFLAGS += -Dmp_fun_table=mp_fun_table_call0
else ifeq ($(ARCH),rv32imc)
CROSS_COMPILE = riscv64-unknown-elf-
MACHINE = --specs=picolibc.specs -march=rv32imac -mabi=ilp32
LDFLAGS += -Wl,--no-relax
else
CROSS_COMPILE = arm-none-eabi-
ORIGIN = 0x10000000
MACHINE = -mthumb -mcpu=cortex-m33 -mfloat-abi=softfp -mfpu=fpv5-sp-d16
endif

CFLAGS += -I. -I$(TOP) -I$(BUILD) $(MACHINE) -std=gnu99 -Os -DNDEBUG
CFLAGS += -fno-math-errno -ffunction-sections -fdata-sections
LDFLAGS += -nostartfiles -static -Wl,--defsym=ORIGIN_ADDRESS=$(ORIGIN) -T link.ld -Wl,--gc-sections
MODULES = framebuf random time json select asyncio binascii uctypes
SRC_C = main.c shared/runtime/gchelper_generic.c $(MODULES:%=extmod/mod%.c)
SRC_QSTR += $(SRC_C)
OBJ += $(PY_CORE_O) $(SRC_C:%.c=$(BUILD)/%.o)

# asyncio is frozen, as on a board. The program takes its name last, so a broken build leaves none.
$(IMAGE)/micropython: $(OBJ)
	$(Q)mkdir -p $(IMAGE) && ln -sfn $(abspath $(HEADER_BUILD)) $(IMAGE)/genhdr
	$(Q)$(MAKE_MANIFEST) -o $(IMAGE)/frozen.c -b $(IMAGE) -f-march=$(ARCH) \
		-v MPY_DIR=$(TOP) -v PORT_DIR=. -v MPY_LIB_DIR= \
		$(TOP)/extmod/asyncio/manifest.py $(if $(MANIFEST),"$(MANIFEST)")
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@.new $(IMAGE)/frozen.c $^ -lm
	$(Q)mv $@.new $@

include $(TOP)/py/mkrules.mk
.DEFAULT_GOAL := $(IMAGE)/micropython
