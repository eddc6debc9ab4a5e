"""Turns a wiring table from a spreadsheet into a layout module: the `is31fl-layout` command."""
