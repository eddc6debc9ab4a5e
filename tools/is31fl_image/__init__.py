"""Turns a picture or an animation into a file for `Player`: the `is31fl-image` command."""
