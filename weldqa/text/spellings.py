"""How results, and yes and no, are written in English, German, Spanish, French and Russian."""

import re


def _each(words: str) -> frozenset[str]:
    return frozenset(words.split(", "))


ACCEPTED = _each(
    "accept, accepted, acceptable, acc, acc., ok, pass, passed, sat, satisfactory, i.o., io, erfüllt, bestanden, "
    "aceptado, aceptada, aceptable, aprobado, aprobada, conforme, accepté, acceptée, годен, годно, удовл., принят"
)
REJECTED = _each(
    "reject, rejected, rej, rej., fail, failed, nok, not ok, not acceptable, unsat, repair, n.i.o., nio, "
    "nicht erfüllt, nicht bestanden, rechazado, rechazada, no conforme, non conforme, refusé, refusée, "
    "брак, не годен, ремонт, вырезать"
)
YES = _each("yes, y, true, 1, ja, j, wahr, sí, si, verdadero, oui, vrai, да, истина")
NO = _each("no, n, false, 0, nein, falsch, falso, non, faux, нет, ложь")

# How a register marks what must not be used, and what still waits for a decision.
BARRED = re.compile(
    r"reject|quarant|\bhold\b|scrap|return|suspend|revok|withdr[ae]w|supersed|obsolet|cancel|void|disqual|fail"
    r"|not (approved|accepted|valid|qualified|released|in use)|gesperrt|zurückgezogen|ungültig|rechazad|anulad"
    r"|refusé|annulé|брак|отмен",
    re.IGNORECASE,
)
UNDECIDED = re.compile(
    r"draft|pending|await|review|submitted|prelim|for approval|entwurf|offen|prüfung|pendiente|en attente",
    re.IGNORECASE,
)
