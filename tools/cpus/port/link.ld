/* One layout for all three. Data has pages of its own, so that writing it never makes QEMU
   translate code again. */
ENTRY(_start)
SECTIONS {
    . = ORIGIN_ADDRESS;
    .text : { KEEP(*(.vectors)) *(.literal .text .literal.* .text.*) *(.rodata .rodata.* .srodata .srodata.*) }
    .ARM.exidx : { *(.ARM.exidx*) }
    . = ALIGN(0x10000);
    .data : { *(.data .data.* .sdata .sdata.*) }
    .bss : { *(.sbss .sbss.* .bss .bss.* COMMON) }
}
