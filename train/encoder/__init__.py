"""Trains the streaming encoder and the voice network of `models/default`. Run `python -m encoder --help` in train/."""
