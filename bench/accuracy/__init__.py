"""Measures how well the `ownwords` command recognises real recordings."""
