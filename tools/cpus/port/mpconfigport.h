// MicroPython for QEMU, configured like a board: 32-bit integers and single-precision floats.
#include <stdint.h>
#include <stddef.h>
#include <alloca.h>

#define MICROPY_CONFIG_ROM_LEVEL (MICROPY_CONFIG_ROM_LEVEL_EXTRA_FEATURES)
#define MICROPY_ENABLE_GC (1)
#define MICROPY_GCREGS_SETJMP (1)
#define MICROPY_LONGINT_IMPL (MICROPY_LONGINT_IMPL_MPZ)
#define MICROPY_FLOAT_IMPL (MICROPY_FLOAT_IMPL_FLOAT)
#define MICROPY_PERSISTENT_CODE_LOAD (1)
#define MICROPY_MODULE_FROZEN_MPY (1)
#define MICROPY_QSTR_EXTRA_POOL mp_qstr_frozen_const_pool
#define MICROPY_READER_POSIX (1)
#define MICROPY_ENABLE_EMERGENCY_EXCEPTION_BUF (1)
#define MICROPY_EMERGENCY_EXCEPTION_BUF_SIZE (256)
#define MICROPY_PY_SYS_PLATFORM "qemu"
#define MICROPY_PY_BINASCII_CRC32 (0)
#define MICROPY_PY_TIME (1)
#define MICROPY_PY_TIME_TIME_TIME_NS (1)
#define mp_time_time_get() mp_obj_new_int(mp_hal_time_ns() / 1000000000)

// What would need more of the host than main.c gives.
#define MICROPY_ENABLE_FINALISER (0)
#define MICROPY_ENABLE_SCHEDULER (0)
#define MICROPY_KBD_EXCEPTION (0)
#define MICROPY_HELPER_REPL (0)
#define MICROPY_PY_BUILTINS_HELP (0)
#define MICROPY_PY_BUILTINS_INPUT (0)
#define MICROPY_PY_SYS_STDFILES (0)
#define MICROPY_PY_SYS_STDIO_BUFFER (0)
#define MICROPY_PY_SYS_PS1_PS2 (0)
#define MICROPY_PY_CMATH (0)
#define MICROPY_PY_MATH_SPECIAL_FUNCTIONS (0)

// MicroPython passes every call of machine code through this macro, so it can count them.
extern unsigned native_calls;
#define MICROPY_MAKE_POINTER_CALLABLE(p) (native_calls++, ENTRY_POINT(p))

#if defined(__xtensa__)
#define MICROPY_EMIT_XTENSAWIN (1)
#define MICROPY_NLR_SETJMP (1)
// The runtime is call0 and the emitted code is windowed: see xtensa/windows.S.
extern const void *windowed_target;
void enter_windowed(void);
#define ENTRY_POINT(p) (windowed_target = (p), (void *)enter_windowed)
#elif defined(__riscv)
#define MICROPY_EMIT_RV32 (1)
#define ENTRY_POINT(p) (p)
#else
#define MICROPY_EMIT_THUMB (1)
#define ENTRY_POINT(p) ((void *)((uintptr_t)(p) | 1))
#endif

// Machine code has pages of its own, or qemu would translate it again after each heap write.
void *alloc_exec(size_t size);
#define MP_PLAT_ALLOC_EXEC(min_size, ptr, size) (*(ptr) = alloc_exec(*(size) = (min_size)))
#define MP_PLAT_FREE_EXEC(ptr, size)

typedef intptr_t mp_int_t;
typedef uintptr_t mp_uint_t;
typedef long mp_off_t;
#define MP_SSIZE_MAX (0x7fffffff)
#define MP_STATE_PORT MP_STATE_VM
