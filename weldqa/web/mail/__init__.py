"""The pages that show what became of each mail."""
