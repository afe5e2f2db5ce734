"""The endpoints of the audit, beyond what every record has."""
