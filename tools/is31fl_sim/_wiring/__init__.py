"""Which chips are on the board, and how they are connected. Runs on MicroPython too."""
