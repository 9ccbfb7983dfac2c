"""What c3-run and analyse() share: their options, the plan made of them, and the directory."""
