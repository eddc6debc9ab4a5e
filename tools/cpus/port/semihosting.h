// The Cortex-M33 runs bare on qemu-system-arm's mps2-an505: qemu-arm 7.2 aborts on M-profile CPUs.
// sys() turns the Linux calls of main.c into ARM's semihosting operations.
enum { OPENAT = 1, CLOSE = 2, WRITE = 5, READ = 6, COMMAND_LINE = 0x15, EXIT = 0x20, ELAPSED = 0x30 };
enum { MPROTECT = -1, CLOCK_GETTIME64 = -2 }; // these have no operation of their own

static char *const heap = (char *)0x80000000;

static long host(long operation, long *block) {
    register long r0 __asm__("r0") = operation, *r1 __asm__("r1") = block;
    __asm__ volatile ("bkpt 0xab" : "+r" (r0) : "r" (r1) : "memory");
    return r0;
}

static long standard_output;

static long sys(long n, long a, long b, long c) {
    uint64_t ns;
    switch (n) {
        case OPENAT:
            return host(n, (long[]) {b, 1, strlen((char *)b)});
        case READ:
        case WRITE:
            return c - host(n, (long[]) {n == WRITE ? standard_output : a, b, c});
        case CLOSE:
            return host(n, &a);
        case EXIT:
            return host(n, (long[]) {0x20026, a}); // "the application exited"
        case CLOCK_GETTIME64:
            host(ELAPSED, (long *)&ns);
            ((int64_t *)b)[0] = ns / 1000000000;
            ((int64_t *)b)[1] = ns % 1000000000;
    }
    return 0;
}

NORETURN void start(long *stack);

// The command line has a line each for MICROPYPATH=..., the program, the script and its arguments,
// so that a path may hold spaces. Lay it out as Linux would.
void _start(void) {
    static char line[8192];
    long words[32] = {0};
    *(volatile uint32_t *)0xe000ed88 = 0xf << 20; // the FPU
    standard_output = host(OPENAT, (long[]) {(long)":tt", 4, 3});
    host(COMMAND_LINE, (long[]) {(long)line, sizeof(line)});
    for (char *at = line; words[0] < 28 && (at = strchr(at, '\n'));) {
        *at++ = 0;
        words[++words[0]] = (long)at;
    }
    words[words[0] + 2] = (long)line;
    start(words);
}

static void fault(void) {
    sys(WRITE, 1, (long)"HardFault\n", 10);
    sys(EXIT, 4, 0, 0);
}

// The top of the stack, then reset, NMI and HardFault.
__attribute__((used, section(".vectors"))) static void *const vectors[] = {(void *)0x10400000, _start, fault, fault};
