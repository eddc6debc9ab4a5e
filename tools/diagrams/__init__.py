"""Draws the wiring diagrams and the picture of dimming into docs/images: `make diagrams`."""
