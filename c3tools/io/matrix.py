"""Kept for programs modelled on examples/network_closeness.py."""

from c3tools.io.exchange.matrix import read_matrix

__all__ = ["read_matrix"]
