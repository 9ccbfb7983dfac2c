"""Kept for programs modelled on examples/network_closeness.py."""

from c3tools.io.inputs.network import read_network

__all__ = ["read_network"]
