"""The parts of `is31fl-sim` and of the demo."""
