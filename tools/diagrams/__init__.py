"""Draws each chip's wiring diagram into docs/images: `make diagrams`."""
