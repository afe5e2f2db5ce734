"""Backups, restoring them, and upgrades. docs/backup.md gives the format."""
