"""The parts of race.py. Only the `*_entry` modules import a peer, each in a process of its own."""
