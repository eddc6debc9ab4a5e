"""Layouts, displays and what draws on them."""
