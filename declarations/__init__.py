"""Writes the declarations that the languages share. `./dev declare` runs it."""
