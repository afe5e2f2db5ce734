"""The printed forms of this app's records."""
