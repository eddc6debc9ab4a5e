"""Points out what a board would ignore in silence. The program runs on, as it would there."""
