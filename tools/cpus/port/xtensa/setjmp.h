// As large as on the ESP32, since emitted code reserves that much. See windows.S.
#pragma once
typedef int jmp_buf[17];
int setjmp(jmp_buf env) __attribute__((returns_twice));
void longjmp(jmp_buf env, int value) __attribute__((noreturn));
