"""Outgoing mail: its state, its retries, and the talk with the server."""
