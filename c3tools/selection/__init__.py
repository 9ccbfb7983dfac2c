"""Signs that a gene is under selection in the cohort, and the choice of genes by them."""
