// Xtensa and RV32 run as static Linux programs, under qemu-user: sys() is a Linux system call.
static char heap[HEAP_BYTES] __attribute__((aligned(16)));

#if defined(__xtensa__)
enum { OPENAT = 288, READ = 12, WRITE = 13, CLOSE = 9, EXIT = 119, MPROTECT = 82, CLOCK_GETTIME64 = 403 };

static long sys(long n, long a, long b, long c) {
    register long a2 __asm__("a2") = n, a6 __asm__("a6") = a, a3 __asm__("a3") = b, a4 __asm__("a4") = c;
    __asm__ volatile ("syscall" : "+r" (a2) : "r" (a6), "r" (a3), "r" (a4) : "memory");
    return a2;
}

void fill_fun_table(void); // in xtensa/windows.S, as is _start
#else
enum { OPENAT = 56, READ = 63, WRITE = 64, CLOSE = 57, EXIT = 94, MPROTECT = 226, CLOCK_GETTIME64 = 403 };

static long sys(long n, long a, long b, long c) {
    register long a7 __asm__("a7") = n, a0 __asm__("a0") = a, a1 __asm__("a1") = b, a2 __asm__("a2") = c;
    __asm__ volatile ("ecall" : "+r" (a0) : "r" (a7), "r" (a1), "r" (a2) : "memory");
    return a0;
}

__asm__(".text\n.global _start\n_start: mv a0, sp\n tail start");
#endif
