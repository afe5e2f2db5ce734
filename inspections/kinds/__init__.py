from inspections.kinds import examinations, log, maps, quality

__all__ = ["examinations", "log", "maps", "quality"]
