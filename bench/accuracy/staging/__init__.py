"""Makes the audio that is measured on. It is all seeded: the same split always gives the same files."""
