"""Shows the LEDs: in a terminal, or as a picture."""
