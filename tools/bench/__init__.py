"""Measure this library and its nearest peer on the emulated Pico. See docs/performance.md."""
