"""The microcontroller's pins, alarms and interrupts. Runs on MicroPython too."""
