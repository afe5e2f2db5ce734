"""The kinds of record that this app offers."""
