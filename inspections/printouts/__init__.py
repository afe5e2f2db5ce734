from inspections.printouts import audit, forms, listings

__all__ = ["audit", "forms", "listings"]
