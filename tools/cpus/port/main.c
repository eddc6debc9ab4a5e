// The least MicroPython that can run a test: it imports the host's files, prints, and tells the time.
// Usage: micropython SCRIPT [ARG...], with MICROPYPATH as on the unix port.
#include <errno.h>
#include <string.h>
#include "py/compile.h"
#include "py/gc.h"
#include "py/builtin.h"
#include "py/mperrno.h"
#include "py/mphal.h"
#include "py/runtime.h"
#include "py/stackctrl.h"
#include "shared/runtime/gchelper.h"

#define HEAP_BYTES (16 << 20) // all the RAM that the Cortex-M33's board has

// Each gives the heap, _start, and sys() to reach the host.
#if defined(__arm__)
#include "semihosting.h"
#else
#include "linux.h"
#endif

// What MicroPython's file reader and console need.
int open(const char *path, int flags, ...) {
    return sys(OPENAT, -100, (long)path, 0);
}
int read(int fd, void *buffer, size_t size) {
    return sys(READ, fd, (long)buffer, size);
}
int close(int fd) {
    return sys(CLOSE, fd, 0, 0);
}
NORETURN void _exit(int status) {
    for (;;) {
        sys(EXIT, status, 0, 0);
    }
}
NORETURN void nlr_jump_fail(void *value) {
    _exit(3);
}
mp_uint_t mp_hal_stdout_tx_strn(const char *text, size_t size) {
    return sys(WRITE, 1, (long)text, size);
}
void mp_hal_stdout_tx_strn_cooked(const char *text, size_t size) {
    mp_hal_stdout_tx_strn(text, size);
}

static uint64_t microseconds(void) {
    int64_t now[2];
    sys(CLOCK_GETTIME64, 1, (long)now, 0);
    return now[0] * 1000000 + (uint32_t)now[1] / 1000;
}
mp_uint_t mp_hal_ticks_us(void) {
    return microseconds();
}
mp_uint_t mp_hal_ticks_cpu(void) {
    return microseconds();
}
mp_uint_t mp_hal_ticks_ms(void) {
    return microseconds() / 1000;
}
uint64_t mp_hal_time_ns(void) {
    return microseconds() * 1000;
}
void mp_hal_delay_us(mp_uint_t us) {
    for (uint64_t end = microseconds() + us; microseconds() < end;) {
    }
}
void mp_hal_delay_ms(mp_uint_t ms) {
    mp_hal_delay_us(ms * 1000);
}

static char code[1 << 20] __attribute__((aligned(4096)));

void *alloc_exec(size_t size) {
    static size_t used;
    if (used + size > sizeof(code)) {
        m_malloc_fail(size);
    }
    void *block = code + used;
    used += (size + 15) & ~15;
    return block;
}

// qemu.native_calls() is how often machine code has been entered: the proof that viper ran.
unsigned native_calls;

static mp_obj_t get_native_calls(void) {
    return mp_obj_new_int_from_uint(native_calls);
}
static MP_DEFINE_CONST_FUN_OBJ_0(get_native_calls_obj, get_native_calls);
static const mp_rom_map_elem_t qemu_names[] = {
    { MP_ROM_QSTR(MP_QSTR_native_calls), MP_ROM_PTR(&get_native_calls_obj) },
};
static MP_DEFINE_CONST_DICT(qemu_globals, qemu_names);
const mp_obj_module_t qemu_module = { { &mp_type_module }, (mp_obj_dict_t *)&qemu_globals };
MP_REGISTER_MODULE(MP_QSTR_qemu, qemu_module);

void gc_collect(void) {
    gc_collect_start();
    gc_helper_collect_regs_and_stack();
    gc_collect_end();
}

// Semihosting has no stat(), so a folder is whatever has a "." inside it.
mp_import_stat_t mp_import_stat(const char *path) {
    char inside[512];
    int fd = open(path, 0);
    if (fd < 0 || close(fd) || strlen(path) > sizeof(inside) - 3) {
        return MP_IMPORT_STAT_NO_EXIST;
    }
    fd = open(strcat(strcpy(inside, path), "/."), 0);
    return fd < 0 || close(fd) ? MP_IMPORT_STAT_FILE : MP_IMPORT_STAT_DIR;
}

mp_obj_t mp_builtin_open(size_t n_args, const mp_obj_t *args, mp_map_t *kwargs) {
    mp_raise_OSError(MP_EPERM);
}
MP_DEFINE_CONST_FUN_OBJ_KW(mp_builtin_open_obj, 1, mp_builtin_open);

static MP_NOINLINE void run(int argc, char **argv) {
    char *slash = strrchr(argv[1], '/');
    if (slash) { // the script's folder takes the place of the current one
        mp_obj_list_store(mp_sys_path, MP_OBJ_NEW_SMALL_INT(0), mp_obj_new_str(argv[1], slash - argv[1]));
    }
    for (char **entry = argv + argc + 1; *entry; entry++) {
        if (!strncmp(*entry, "MICROPYPATH=", 12)) {
            for (char *at = *entry + 11; *at;) {
                size_t size = strcspn(++at, ":");
                mp_obj_list_append(mp_sys_path, mp_obj_new_str(at, size));
                at += size;
            }
        }
    }
    for (int i = 1; i < argc; i++) {
        mp_obj_list_append(mp_sys_argv, mp_obj_new_str_from_cstr(argv[i]));
    }
    qstr name = qstr_from_str(argv[1]);
    mp_store_global(MP_QSTR___file__, MP_OBJ_NEW_QSTR(name));
    mp_parse_tree_t tree = mp_parse(mp_lexer_new_from_file(name), MP_PARSE_FILE_INPUT);
    mp_call_function_0(mp_compile(&tree, name, false));
}

static int exit_status(mp_obj_t error) {
    if (mp_obj_exception_match(error, MP_OBJ_FROM_PTR(&mp_type_SystemExit))) {
        mp_obj_t status = mp_obj_exception_get_value(error);
        if (status == mp_const_none || mp_obj_is_small_int(status)) {
            return status == mp_const_none ? 0 : MP_OBJ_SMALL_INT_VALUE(status);
        }
    }
    mp_obj_print_exception(&mp_plat_print, error);
    return 1;
}

// `stack` is as Linux leaves it: argc, the arguments, NULL, the environment, NULL.
NORETURN __attribute__((used)) void start(long *stack) {
    if (stack[0] < 2 || sys(MPROTECT, (long)code, sizeof(code), 7)) {
        _exit(2);
    }
    #if defined(__xtensa__)
    fill_fun_table();
    #endif
    mp_stack_set_top(stack);
    mp_stack_set_limit(256 << 10);
    gc_init(heap, heap + HEAP_BYTES);
    mp_init();
    nlr_buf_t nlr;
    if (nlr_push(&nlr)) {
        _exit(exit_status(MP_OBJ_FROM_PTR(nlr.ret_val)));
    }
    run(stack[0], (char **)stack + 1);
    _exit(0);
}
