"""The files that the tools write, for each other and for other programs."""
