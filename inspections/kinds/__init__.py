from inspections.kinds import examinations, log, quality

__all__ = ["examinations", "log", "quality"]
