"""Kept for programs modelled on examples/network_closeness.py."""

from c3tools.io.exchange.pairs import write_pairs

__all__ = ["write_pairs"]
