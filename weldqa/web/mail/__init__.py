"""The pages and endpoints that show what became of each mail."""
