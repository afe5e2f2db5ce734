"""This app's pages, and what it adds to the generic ones."""
