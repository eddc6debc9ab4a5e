"""One module for each chip, and what only one chip has."""
