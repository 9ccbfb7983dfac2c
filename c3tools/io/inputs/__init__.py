"""The files that users bring, in the many layouts that they come in."""
