"""How much genes would overlap by chance, and how surprising the real overlap is."""
